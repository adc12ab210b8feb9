package org.belfry.host.http;

import java.util.regex.Pattern;
import org.glassfish.grizzly.filterchain.BaseFilter;
import org.glassfish.grizzly.filterchain.FilterChainContext;
import org.glassfish.grizzly.filterchain.FilterChainEvent;
import org.glassfish.grizzly.filterchain.NextAction;
import org.glassfish.grizzly.http.HttpEvents;
import org.glassfish.grizzly.http.HttpHeader;

/**
 * Declines an offer to upgrade to HTTP/2 or TLS, which the JDK's client and others make by default, and any offer that
 * comes with a body. Grizzly takes every offer as accepted: it ignores the body's length, and waits for the connection
 * to end.
 */
final class UpgradeOffers extends BaseFilter {
    private static final Pattern DECLINED = Pattern.compile("(?i)h2|HTTP/|TLS/");

    @Override
    public NextAction handleEvent(FilterChainContext context, FilterChainEvent event) {
        if (event instanceof HttpEvents.IncomingHttpUpgradeEvent offer) {
            HttpHeader request = offer.getHttpHeader();
            if (request.isChunked()
                    || request.getContentLength() > 0
                    || DECLINED.matcher(request.getUpgrade()).lookingAt()) {
                request.getUpgradeDC().recycle();
                request.setIgnoreContentModifiers(false);
                return context.getStopAction();
            }
        }
        return context.getInvokeAction();
    }
}
