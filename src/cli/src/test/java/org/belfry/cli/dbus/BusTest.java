package org.belfry.cli.dbus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BusTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            unix:path=/run/bus                                 | /run/bus
            unix:path=/run/bus,guid=0a                         | /run/bus
            unix:guid=0a,path=/run/a%20b+c%2c%c3%a9            | /run/a b+c,é
            unix:abstract=/tmp/x;unix:path=/one;unix:path=/two | /one
            """)
    void theSocketIsTheFirstFileInTheAddress(String address, String socket) {
        assertThat(Bus.SYSTEM.socket(Map.of("DBUS_SYSTEM_BUS_ADDRESS", address)))
                .isEqualTo(socket);
    }

    @ParameterizedTest
    @ValueSource(strings = {"unix:abstract=/tmp/x", "tcp:host=localhost,port=1", "unix:path=", "unix:path=/a%2", "bus"})
    void anAddressWithoutAFileIsRefused(String address) {
        assertThatThrownBy(() -> Bus.SESSION.socket(Map.of("DBUS_SESSION_BUS_ADDRESS", address)))
                .hasMessageContainingAll("DBUS_SESSION_BUS_ADDRESS", address, "unix:path=FILE");
    }

    @Test
    void withoutAnAddressEachBusIsInItsUsualPlace() {
        assertThat(Bus.SYSTEM.socket(Map.of())).isEqualTo("/var/run/dbus/system_bus_socket");
        assertThat(Bus.SESSION.socket(Map.of("XDG_RUNTIME_DIR", "/run/user/7"))).isEqualTo("/run/user/7/bus");
        assertThatThrownBy(() -> Bus.SESSION.socket(Map.of())).hasMessageContaining("There is no session bus");
    }
}
