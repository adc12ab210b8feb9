package org.belfry.cli.terminal;

/** Which standard streams are a terminal. A JVM cannot ask, so {@code bin/belfry} tells it their descriptors. */
public enum Terminal {
    INPUT("0"),
    OUTPUT("1"),
    ERROR("2");

    private final String descriptor;

    Terminal(String descriptor) {
        this.descriptor = descriptor;
    }

    public boolean isAttached() {
        return System.getProperty("org.belfry.terminals", "").contains(descriptor);
    }
}
