package org.belfry.service.routing.journal;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.CommonBaseEvent;
import org.belfry.internal.change.NotificationType;
import org.belfry.internal.selector.Selector;
import org.belfry.service.platform.text.Names;
import org.belfry.service.platform.text.Selectors;
import org.jspecify.annotations.Nullable;

/**
 * Which of a view's notifications are sent, and what they hold.
 *
 * @param types only these are sent; null for all
 * @param changed an UPDATE is sent only if the value at one of these paths differs; null for every UPDATE
 * @param previous whether an UPDATE or REMOVE has the event as it was before
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record NotificationOptions(
        @Nullable List<NotificationType> types, @Nullable List<String> changed, boolean previous) {
    /** Every notification, without the previous event. */
    public static final NotificationOptions DEFAULT = new NotificationOptions(null, null, false);

    private static final int MOST_PATHS = 32;
    private static final int LONGEST_PATH = 1000;

    /** Checks the options that a user has just given. */
    public static NotificationOptions given(
            @Nullable List<NotificationType> types, @Nullable List<String> changed, @Nullable Boolean previous) {
        if (types != null && (types.isEmpty() || types.stream().anyMatch(Objects::isNull))) {
            throw new BelfryException(
                    Reason.INVALID, "types must list some of CREATE, UPDATE and REMOVE; leave it out to send all");
        }
        if (changed != null) {
            checkPaths(changed);
        }
        return new NotificationOptions(
                types == null ? null : List.copyOf(EnumSet.copyOf(types)), changed, Boolean.TRUE.equals(previous));
    }

    /** Whether any notification of this type is sent. */
    public boolean sends(NotificationType type) {
        return types == null || types.contains(type);
    }

    /** Whether each UPDATE is sent, whatever it changed. */
    public boolean sendsEveryUpdate() {
        return changed == null && sends(NotificationType.UPDATE);
    }

    /** Why a notification is not sent, or nothing if it is. */
    Optional<String> skipReason(NotificationType type, Entry entry) {
        if (!sends(type)) {
            return Optional.of("types has only " + types);
        }
        if (changed == null || type != NotificationType.UPDATE) {
            return Optional.empty();
        }
        CommonBaseEvent before = Objects.requireNonNull(entry.before());
        CommonBaseEvent after = Objects.requireNonNull(entry.after());
        return changed.stream().anyMatch(path -> Selectors.stored(path).selectsOtherValues(before, after))
                ? Optional.empty()
                : Optional.of("nothing changed at " + String.join(" or ", changed));
    }

    private static void checkPaths(List<String> paths) {
        if (paths.isEmpty() || paths.size() > MOST_PATHS) {
            throw new BelfryException(
                    Reason.INVALID,
                    "changed must list from 1 to " + MOST_PATHS + " paths; leave it out to send every UPDATE");
        }
        for (int i = 0; i < paths.size(); i++) {
            String field = "changed[" + i + "]";
            String path = paths.get(i);
            Names.requireStorable(field, path);
            if (path == null || path.isBlank() || path.length() > LONGEST_PATH) {
                throw new BelfryException(
                        Reason.INVALID, field + " must be a path of 1 to " + LONGEST_PATH + " characters");
            }
            try {
                Selector.parse(path).checkAsPath();
            } catch (BelfryException e) {
                throw new BelfryException(e.getReason(), field + ": " + e.getMessage(), e);
            }
        }
    }
}
