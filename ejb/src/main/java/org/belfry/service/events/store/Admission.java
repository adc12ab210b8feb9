package org.belfry.service.events.store;

import java.util.List;
import java.util.function.Consumer;
import org.belfry.CommonBaseEvent;

/** A check before events are stored. Every bean of this type sees what users publish, but not Belfry's own events. */
public interface Admission {
    /**
     * The events to store, which are all or some of those offered. They already have their ids and times. A {@code
     * BelfryException} refuses them all. There may be no transaction.
     */
    List<CommonBaseEvent> admit(String owner, List<CommonBaseEvent> offered, Consumer<String> warnings);

    /** Refuses an update with a {@code BelfryException}. */
    default void checkUpdate(String owner, CommonBaseEvent changed) {}

    /** Lower ranks go first. */
    default int rank() {
        return 0;
    }
}
