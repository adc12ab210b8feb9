package org.belfry.adapter;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.belfry.BelfryException;
import org.belfry.internal.link.Broker;
import org.belfry.internal.link.Service;
import org.belfry.internal.link.Service.TokenHolder;

/** The service's side of the link, without a database. Its only group is {@code all}. */
final class ServiceDouble implements Service {
    final Map<String, Integer> declaredPartitions = new ConcurrentHashMap<>();
    final Map<String, TokenHolder> tokens = new ConcurrentHashMap<>();
    final List<String> pings = new CopyOnWriteArrayList<>();
    final List<String> late = new CopyOnWriteArrayList<>();
    final Map<Long, Integer> crashes = new ConcurrentHashMap<>();
    private final Broker broker;

    ServiceDouble(Broker broker) {
        this.broker = broker;
    }

    String token(String owner, String... roles) {
        String token = UUID.randomUUID().toString();
        tokens.put(token, new TokenHolder(owner, Set.of(roles)));
        return token;
    }

    @Override
    public Optional<TokenHolder> authenticate(String token) {
        return Optional.ofNullable(tokens.get(token));
    }

    @Override
    public List<String> portsOf(String owner, String group) {
        return List.copyOf(broker.ports(owner));
    }

    @Override
    public void declarePort(String owner, String port, String group, String groupSelector, Integer partitions) {
        if (groupSelector == null && !group.equals("all")) {
            throw new BelfryException(BelfryException.Reason.NOT_FOUND, "There is no group '" + group + "'");
        }
        declaredPartitions.put(port, partitions == null ? 1 : partitions);
        broker.openPort(owner, port, true, declaredPartitions.get(port));
    }

    @Override
    public void deliveredLate(String owner, String port, String message) {
        late.add(message);
    }

    @Override
    public int crashes(String owner, String port, long messageId) {
        return crashes.getOrDefault(messageId, 0);
    }

    @Override
    public void recordCrashes(String owner, String port, long messageId, int count) {
        crashes.compute(messageId, (id, before) -> count == 0 ? null : count);
    }

    @Override
    public void pingReceived(String owner, String port) {
        pings.add(port);
    }
}
