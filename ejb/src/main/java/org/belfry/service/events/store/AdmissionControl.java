package org.belfry.service.events.store;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.CommonBaseEvent;
import org.belfry.format.Limits;
import org.belfry.internal.event.Events;
import org.belfry.service.platform.eventtable.Columns;
import org.belfry.settings.LimitSettings;

/** What an event must pass to be stored, however it came: the limits, and every {@link Admission}. */
public final class AdmissionControl {
    /** The id, time and revision that the server adds do not count against an event's size. */
    private static final int STAMP_SIZE = 160;

    private final Limits limits;
    private final List<Admission> admissions;

    public AdmissionControl(Limits limits, List<Admission> admissions) {
        this.limits = limits;
        this.admissions = admissions.stream()
                .sorted(Comparator.comparingInt(Admission::rank))
                .toList();
    }

    public Limits limits() {
        return limits;
    }

    public void checkCount(int events) {
        if (events > limits.requestEvents()) {
            throw tooLarge("More than " + limits.requestEvents() + " events", LimitSettings.REQUEST_EVENTS.key());
        }
    }

    List<CommonBaseEvent> admit(String owner, List<CommonBaseEvent> offered, Consumer<String> warnings) {
        offered.forEach(this::checkLimits);
        List<CommonBaseEvent> admitted = offered;
        for (Admission admission : admissions) {
            admitted = admission.admit(owner, admitted, warnings);
        }
        return admitted;
    }

    void checkUpdate(String owner, CommonBaseEvent changed) {
        checkLimits(changed);
        admissions.forEach(admission -> admission.checkUpdate(owner, changed));
    }

    private void checkLimits(CommonBaseEvent event) {
        if (!Columns.isKey(event.getGlobalInstanceId())) {
            throw new BelfryException(
                    Reason.INVALID,
                    "A globalInstanceId has at most " + Columns.LONGEST_KEY
                            + " characters, and no NUL or half a surrogate pair");
        }
        if (isDeeper(Events.tree(event), limits.nesting())) {
            throw tooLarge("An event is nested deeper than " + limits.nesting(), LimitSettings.NESTING.key());
        }
        String json = event.toJson();
        long most = limits.eventSize() + STAMP_SIZE;
        if (json.length() * 3L > most && json.getBytes(StandardCharsets.UTF_8).length > most) {
            throw tooLarge("An event is larger than " + limits.eventSize() + " bytes", LimitSettings.EVENT_SIZE.key());
        }
    }

    private static boolean isDeeper(JsonNode node, int levels) {
        for (JsonNode child : node) {
            if (child.isContainerNode() && (levels == 1 || isDeeper(child, levels - 1))) {
                return true;
            }
        }
        return false;
    }

    private static BelfryException tooLarge(String problem, String setting) {
        return new BelfryException(Reason.TOO_LARGE, problem + " (" + setting + ")");
    }
}
