package org.belfry.internal.link;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the resource adapter and the notification helper need of the service. Calls use their own transactions. */
public interface Service {
    /** Whom a token stands for. Roles are spelt as in the REST API, with those that they imply. */
    record TokenHolder(String owner, Set<String> roles) {}

    /** The holder of a token that is valid now. */
    Optional<TokenHolder> authenticate(String token);

    /** The names of a group's listener ports. Throws {@code BelfryException} when there is no such group. */
    List<String> portsOf(String owner, String group);

    /**
     * Makes the port that an application's descriptor asks for, and its group too when a selector is given. When this
     * returns in the service's own server, the port's queue exists. Without {@code partitions} it keeps those it has.
     */
    void declarePort(
            String owner, String port, String group, @Nullable String groupSelector, @Nullable Integer partitions);

    /**
     * An MDB finished this message after its node had lost the port. Sends the latest notification of each of its events
     * again, where that is a later one. After a failure, call again.
     */
    void deliveredLate(String owner, String port, String message);

    /** What {@link #recordCrashes} last stored for a message, or 0. */
    int crashes(String owner, String port, long messageId);

    /** Stores how often a server has died while an MDB had this message. */
    void recordCrashes(String owner, String port, long messageId, int crashes);

    /** A monitor's ping reached the consumer of a port. */
    void pingReceived(String owner, String port);
}
