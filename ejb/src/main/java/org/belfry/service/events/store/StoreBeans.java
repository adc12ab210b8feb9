package org.belfry.service.events.store;

import jakarta.enterprise.context.Dependent;
import jakarta.enterprise.inject.Instance;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.time.Clock;
import org.belfry.format.Limits;
import org.belfry.service.platform.database.Database;
import org.belfry.service.platform.database.LockQueue;
import org.belfry.service.routing.journal.BacklogLimit;
import org.belfry.settings.LimitSettings;

/** Builds the store's classes that have state or need the settings. They are plain Java, so tests build them too. */
@Dependent
public class StoreBeans {
    @Produces
    @Singleton
    AdmissionControl admissionControl(Instance<Admission> admissions) {
        Limits limits = new Limits(
                LimitSettings.EVENT_SIZE.get(),
                LimitSettings.REQUEST_SIZE.get(),
                LimitSettings.REQUEST_EVENTS.get(),
                LimitSettings.NESTING.get());
        return new AdmissionControl(limits, admissions.stream().toList());
    }

    @Produces
    @Singleton
    Publisher publisher(
            Database database,
            LockQueue lockQueue,
            EventRows rows,
            AdmissionControl admissionControl,
            BacklogLimit backlog,
            Clock clock) {
        return new Publisher(database, lockQueue, rows, admissionControl, backlog, clock);
    }
}
