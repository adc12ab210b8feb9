package org.belfry.adapter.remote;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.logging.Logger;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.internal.link.Addresses;
import org.belfry.internal.link.Broker;
import org.belfry.internal.link.Broker.Outgoing;
import org.belfry.internal.link.Broker.Waiting;
import org.belfry.internal.link.Service;
import org.jspecify.annotations.Nullable;

/**
 * Stands for a service that runs in another server. Calls without a result become messages in {@link Addresses#CALLS},
 * and take effect when that server passes them to {@link #apply}.
 */
public record RemoteService(Broker broker) implements Service {
    private static final Logger LOG = Logger.getLogger(RemoteService.class.getName());
    private static final String CALL = "belfryCall";
    private static final String PORT = "belfryPort";
    private static final String GROUP = "belfryGroup";
    private static final String PARTITIONS = "belfryPartitions";
    private static final String SELECTOR = "belfrySelector";

    /** Makes the call that a message holds. Throws only if it should be made again later. */
    public static void apply(Waiting message, Service service) {
        Map<String, String> properties = message.properties();
        String call = properties.getOrDefault(CALL, "");
        String owner = properties.getOrDefault(Addresses.OWNER_PROPERTY, "");
        String port = properties.getOrDefault(PORT, "");
        try {
            switch (call) {
                case "declarePort" ->
                    service.declarePort(
                            owner,
                            port,
                            Objects.toString(properties.get(GROUP), ""),
                            properties.get(SELECTOR),
                            properties.containsKey(PARTITIONS) ? Integer.valueOf(properties.get(PARTITIONS)) : null);
                case "deliveredLate" -> service.deliveredLate(owner, port, message.body());
                case "pingReceived" -> service.pingReceived(owner, port);
                default -> throw new BelfryException(Reason.INVALID, "This release does not know that call");
            }
        } catch (BelfryException e) {
            if (e.getReason() == Reason.UNAVAILABLE) {
                throw e;
            }
            LOG.warning(() -> ("Refused " + call + " from the MDB on " + Addresses.port(owner, port)
                            + " in another server: " + e.getMessage())
                    .replaceAll("\\p{Cntrl}", " "));
        }
    }

    @Override
    public void declarePort(
            String owner, String port, String group, @Nullable String groupSelector, @Nullable Integer partitions) {
        Map<String, String> declaration = new HashMap<>(Map.of(GROUP, group));
        if (groupSelector != null) {
            declaration.put(SELECTOR, groupSelector);
        }
        if (partitions != null) {
            declaration.put(PARTITIONS, partitions.toString());
        }
        send("declarePort", owner, port, "", declaration);
    }

    @Override
    public void deliveredLate(String owner, String port, String message) {
        send("deliveredLate", owner, port, message, Map.of());
    }

    @Override
    public void pingReceived(String owner, String port) {
        send("pingReceived", owner, port, "", Map.of());
    }

    private void send(String call, String owner, String port, String body, Map<String, String> arguments) {
        Map<String, String> properties = new HashMap<>(arguments);
        properties.putAll(Map.of(CALL, call, Addresses.OWNER_PROPERTY, owner, PORT, port));
        broker.send(List.of(new Outgoing(Addresses.CALLS, body, null, "", properties)));
    }

    @Override
    public Optional<TokenHolder> authenticate(String token) {
        return Optional.empty();
    }

    @Override
    public List<String> portsOf(String owner, String group) {
        throw new BelfryException(Reason.UNAVAILABLE, "Belfry is not running in this server");
    }

    /** Counts are in the service's database, which is out of reach. */
    @Override
    public int crashes(String owner, String port, long messageId) {
        return 0;
    }

    @Override
    public void recordCrashes(String owner, String port, long messageId, int crashes) {}
}
