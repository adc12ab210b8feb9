package org.belfry.host.http;

import org.glassfish.grizzly.filterchain.FilterChainBuilder;
import org.glassfish.grizzly.http.HttpServerFilter;
import org.glassfish.grizzly.http.server.AddOn;
import org.glassfish.grizzly.http.server.NetworkListener;
import org.glassfish.hk2.api.ServiceLocator;
import org.glassfish.hk2.utilities.AbstractActiveDescriptor;
import org.glassfish.hk2.utilities.BuilderHelper;
import org.glassfish.hk2.utilities.ServiceLocatorUtilities;
import org.jspecify.annotations.Nullable;

/**
 * Puts the filters around an HTTP listener's codec. Payara loads only the add-ons that it knows by name, so this one
 * takes the place of Comet's, and applies to the listeners that have {@code comet-support-enabled}.
 */
public final class HttpFilters implements AddOn {
    private HttpFilters() {}

    /** Applies to the listeners that start afterwards. */
    public static void install(Object serviceLocator) {
        AbstractActiveDescriptor<HttpFilters> addOn =
                BuilderHelper.createConstantDescriptor(new HttpFilters(), "comet", AddOn.class);
        addOn.setRanking(1); // Above Payara's own.
        ServiceLocatorUtilities.addOneDescriptor((ServiceLocator) serviceLocator, addOn);
    }

    @Override
    public void setup(@Nullable NetworkListener listener, FilterChainBuilder chain) {
        int codec = chain.indexOfType(HttpServerFilter.class);
        ProblemWriter problems = new ProblemWriter();
        ((HttpServerFilter) chain.get(codec)).getMonitoringConfig().addProbes(new RequestCheck(problems));
        chain.add(codec + 1, new UpgradeOffers());
        chain.add(codec, problems);
    }
}
