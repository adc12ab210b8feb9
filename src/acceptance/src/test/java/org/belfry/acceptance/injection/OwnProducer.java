package org.belfry.acceptance.injection;

import jakarta.enterprise.context.Dependent;
import jakarta.enterprise.inject.Produces;
import org.belfry.NotificationHelper;
import org.belfry.NotificationHelperFactory;

/** What an application had to write for release 1.0.0. */
@Dependent
public class OwnProducer {
    @Produces
    NotificationHelper helper() {
        NotificationHelper helper = NotificationHelperFactory.create();
        helper.setEventSelector("@msg = 'own'");
        return helper;
    }
}
