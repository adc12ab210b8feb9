package org.belfry.service.delivery.webhook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.InetAddress;
import java.net.UnknownHostException;
import org.belfry.settings.Network;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Judges literal addresses. Nothing is looked up or connected to. */
class AddressRuleTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "127.0.0.1",
                "127.255.0.9",
                "0.0.0.0",
                "10.1.2.3",
                "172.16.0.1",
                "172.31.255.255",
                "192.168.1.1",
                "169.254.1.1",
                "100.64.0.1",
                "224.0.0.1",
                "255.255.255.255",
                "::1",
                "::",
                "fe80::1",
                "fec0::1",
                "fd00::1",
                "ff02::1",
                "::ffff:10.0.0.1",
                "::10.0.0.1",
                "64:ff9b::10.0.0.1",
                "2002:a00:1::"
            })
    void refusesInternalAddressesAndNamesTheSetting(String address) {
        assertThatThrownBy(() -> rule("").resolve(address))
                .isInstanceOf(UnknownHostException.class)
                .hasMessageContaining("belfry.webhook.allow");
    }

    @ParameterizedTest
    @CsvSource({
        "'', 203.0.113.7, true",
        "'', 172.32.0.0, true",
        "'', 2001:db8::1, true",
        "'', 64:ff9b::203.0.113.7, true",
        "'10.1.0.0/16, fd00::/8', 10.1.255.255, true",
        "'10.1.0.0/16, fd00::/8', 10.2.0.0, false",
        "'10.1.0.0/16, fd00::/8', fd12::1, true",
        "127.0.0.1, 127.0.0.1, true",
        "127.0.0.1, 127.0.0.2, false",
        "0.0.0.0/0, ::1, false"
    })
    void permitsPublicAndAllowedAddresses(String allowed, String address, boolean permitted) throws Exception {
        assertThat(rule(allowed).permits(InetAddress.getByName(address))).isEqualTo(permitted);
    }

    @ParameterizedTest
    @ValueSource(strings = {"localhost", "10.0.0.0/33", "10.0.0/8", "10.0.0.256", ":::/8"})
    void theSettingTakesOnlyNetworks(String text) {
        assertThatThrownBy(() -> Network.parseAll(text)).hasMessageStartingWith("expected a network");
    }

    private static AddressRule rule(String allowed) {
        return new AddressRule(Network.parseAll(allowed));
    }
}
