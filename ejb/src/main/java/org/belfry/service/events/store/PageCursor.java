package org.belfry.service.events.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.util.Base64;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.service.platform.eventtable.Columns;
import org.belfry.service.platform.text.Documents;

/** A place in the order of events. Pages that follow it are unmoved by what is added or removed before it. */
record PageCursor(Instant time, String id) {
    static PageCursor parse(String text) {
        try {
            String[] parts = new String(Base64.getUrlDecoder().decode(text), UTF_8).split(" ", 2);
            if (parts.length == 2 && Columns.isKey(parts[1])) {
                return new PageCursor(Documents.instant("after", parts[0]), parts[1]);
            }
            throw new IllegalArgumentException("No time and id");
        } catch (IllegalArgumentException | BelfryException e) {
            throw new BelfryException(Reason.INVALID, "after must be the 'next' of an earlier page", e);
        }
    }

    @Override
    public String toString() {
        return Base64.getUrlEncoder().withoutPadding().encodeToString((time + " " + id).getBytes(UTF_8));
    }
}
