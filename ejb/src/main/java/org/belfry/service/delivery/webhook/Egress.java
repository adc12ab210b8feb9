package org.belfry.service.delivery.webhook;

import java.net.URI;
import java.net.UnknownHostException;
import org.apache.hc.client5.http.DnsResolver;
import org.apache.hc.client5.http.SystemDefaultDnsResolver;
import org.apache.hc.client5.http.auth.CredentialsProvider;
import org.apache.hc.client5.http.impl.auth.CredentialsProviderBuilder;
import org.apache.hc.client5.http.impl.routing.DefaultProxyRoutePlanner;
import org.apache.hc.client5.http.impl.routing.DefaultRoutePlanner;
import org.apache.hc.client5.http.routing.HttpRoutePlanner;
import org.apache.hc.core5.http.HttpHost;
import org.jspecify.annotations.Nullable;

/** How webhooks reach their receivers: directly or through an HTTP proxy. The address rule judges the receiver. */
final class Egress {
    private static final int HTTP_PORT = 80;

    private final AddressRule addresses;
    private final @Nullable HttpHost proxy;
    private final @Nullable String proxyLogin;

    Egress(AddressRule addresses, @Nullable URI proxy) {
        this.addresses = addresses;
        this.proxy =
                proxy == null ? null : new HttpHost(proxy.getHost(), proxy.getPort() < 0 ? HTTP_PORT : proxy.getPort());
        this.proxyLogin = proxy == null ? null : proxy.getUserInfo();
    }

    boolean hasProxy() {
        return proxy != null;
    }

    /** With a proxy, only its own name is resolved to connect. The operator chose it, so it may be on any network. */
    DnsResolver resolver() {
        return proxy == null ? addresses : SystemDefaultDnsResolver.INSTANCE;
    }

    HttpRoutePlanner routePlanner() {
        return proxy == null ? new DefaultRoutePlanner(null) : new DefaultProxyRoutePlanner(proxy);
    }

    /** The login at the proxy, if it takes one. No receiver is ever given it. */
    @Nullable
    CredentialsProvider proxyCredentials() {
        if (proxy == null || proxyLogin == null) {
            return null;
        }
        String[] login = proxyLogin.split(":", 2);
        return CredentialsProviderBuilder.create()
                .add(proxy, login[0], (login.length > 1 ? login[1] : "").toCharArray())
                .build();
    }

    /** Refuses a receiver that the proxy must not be asked for. Without a proxy, the resolver does that. */
    void check(String host) throws UnknownHostException {
        if (proxy != null) {
            addresses.requireAllPermitted(host);
        }
    }
}
