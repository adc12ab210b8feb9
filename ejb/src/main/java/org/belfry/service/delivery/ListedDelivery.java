package org.belfry.service.delivery;

import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.jspecify.annotations.Nullable;

/** A delivery with its place in a list, which is also the cursor for what follows it. */
record ListedDelivery(long place, Delivery delivery) {
    static long cursor(@Nullable String after, long start) {
        if (after != null && !after.matches("\\d{1,18}")) {
            throw new BelfryException(Reason.INVALID, "after must be the 'next' of an earlier page");
        }
        return after == null ? start : Long.parseLong(after);
    }
}
