package org.belfry.service.access;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** What a token may do. */
public enum Role {
    /** Publishes events. */
    CREATOR,
    /** Reads events, groups and notifications. */
    CONSUMER,
    /** Updates and removes events. */
    UPDATER,
    /** Does all that, and manages one owner's groups, subscriptions and tokens. */
    ADMIN,
    /** Does all that, and manages owners and whatever touches the server's machine. */
    SUPERADMIN;

    boolean includes(Role other) {
        return this == other || this == SUPERADMIN || (this == ADMIN && other != SUPERADMIN);
    }

    @JsonValue
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
