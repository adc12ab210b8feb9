package org.belfry.adapter.client;

import java.util.List;

/** The broker has a setting that could lose notifications, and that a client cannot correct. */
final class UnsuitableBrokerException extends IllegalStateException {
    private static final long serialVersionUID = 1L;

    UnsuitableBrokerException(List<String> problems) {
        super("The broker's settings are not safe for Belfry: " + String.join("; ", problems));
    }
}
