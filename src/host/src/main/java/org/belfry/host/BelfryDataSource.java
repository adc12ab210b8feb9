package org.belfry.host;

import org.belfry.host.database.WatchedDataSource;
import org.belfry.settings.DatabaseSettings;

/** Takes its URL and login from Belfry's settings, which keeps them out of Payara's configuration file and log. */
public final class BelfryDataSource extends WatchedDataSource {
    private static final long serialVersionUID = 1;

    public BelfryDataSource() {
        Plan plan = GivenSettings.plan();
        setUser(plan.get(DatabaseSettings.USER));
        plan.find(DatabaseSettings.PASSWORD).ifPresent(this::setPassword);
        setUrl(plan.get(DatabaseSettings.URL));
    }
}
