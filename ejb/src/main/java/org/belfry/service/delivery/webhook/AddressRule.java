package org.belfry.service.delivery.webhook;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Arrays;
import java.util.List;
import org.apache.hc.client5.http.DnsResolver;
import org.belfry.settings.DeliverySettings;
import org.belfry.settings.Network;

/**
 * Keeps webhooks off the server's own networks. It is the HTTP client's resolver, so the addresses judged are the very
 * ones connected to, however the host was spelt and whatever its name stood for a moment earlier.
 */
final class AddressRule implements DnsResolver {
    private static final List<Network> INTERNAL = Network.parseAll("""
            0.0.0.0/8 10.0.0.0/8 100.64.0.0/10 127.0.0.0/8 169.254.0.0/16 172.16.0.0/12 192.0.0.0/24 192.168.0.0/16
            198.18.0.0/15 224.0.0.0/3 ::/64 64:ff9b:1::/48 2001::/32 fc00::/7 fe80::/9 ff00::/8
            """);
    private static final List<Network> NAT64 = Network.parseAll("64:ff9b::/96");
    private static final List<Network> SIX_TO_FOUR = Network.parseAll("2002::/16");

    private final List<Network> allowed;

    AddressRule(List<Network> allowed) {
        this.allowed = allowed;
    }

    boolean permits(InetAddress address) throws UnknownHostException {
        if (within(allowed, address)) {
            return true;
        }
        // These two carry an IPv4 address, which a gateway connects to.
        if (within(NAT64, address)) {
            return permits(embedded(address, 12));
        }
        if (within(SIX_TO_FOUR, address)) {
            return permits(embedded(address, 2));
        }
        return !within(INTERNAL, address);
    }

    /** For a host that a proxy connects to, since the proxy may pick any of its addresses. */
    void requireAllPermitted(String host) throws UnknownHostException {
        for (InetAddress address : InetAddress.getAllByName(host)) {
            if (!permits(address)) {
                throw refusal(address);
            }
        }
    }

    @Override
    public InetAddress[] resolve(String host) throws UnknownHostException {
        InetAddress[] all = InetAddress.getAllByName(host);
        int permitted = 0;
        for (InetAddress address : all) {
            if (permits(address)) {
                all[permitted++] = address;
            }
        }
        if (permitted == 0) {
            throw refusal(all[0]);
        }
        return Arrays.copyOf(all, permitted);
    }

    @Override
    public String resolveCanonicalHostname(String host) {
        return host;
    }

    private static UnknownHostException refusal(InetAddress address) {
        return new UnknownHostException("refused, because " + address.getHostAddress()
                + " is a loopback, private or link-local address that " + DeliverySettings.WEBHOOK_ALLOW.key()
                + " does not cover");
    }

    private static boolean within(List<Network> networks, InetAddress address) {
        return networks.stream().anyMatch(network -> network.contains(address));
    }

    private static InetAddress embedded(InetAddress address, int offset) throws UnknownHostException {
        return InetAddress.getByAddress(Arrays.copyOfRange(address.getAddress(), offset, offset + 4));
    }
}
