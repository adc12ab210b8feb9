package org.belfry.cli.dbus;

import java.util.Locale;
import java.util.stream.Stream;

/** The server's health, with the number that stands for it on the bus. */
enum Health {
    OK(0),
    WARN(1),
    FAIL(2),
    UNKNOWN(3);

    private final int code;

    Health(int code) {
        this.code = code;
    }

    static Health named(String name) {
        return Stream.of(values())
                .filter(health -> health.toString().equals(name))
                .findFirst()
                .orElse(UNKNOWN);
    }

    int code() {
        return code;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
