package org.belfry.adapter.client;

import java.util.ArrayList;
import java.util.List;
import org.apache.activemq.artemis.api.core.ActiveMQException;
import org.belfry.adapter.config.Timeouts;

/** Checks the settings that hold for a whole broker, which only its operator can change. */
final class BrokerCheck {
    /** With a longer time to live, a paused node would keep its ports for half a minute or more. */
    private static final long LONGEST_TTL_MILLIS = 25_000;

    private record Requirement(String getter, String setting, String otherwise) {}

    private static final List<Requirement> REQUIREMENTS = List.of(
            new Requirement("isPersistenceEnabled", "persistence-enabled", "a restart loses every message"),
            new Requirement("isJournalSyncTransactional", "journal-sync-transactional", "a crash loses notifications"),
            new Requirement(
                    "isJournalSyncNonTransactional", "journal-sync-non-transactional", "a crash loses inbox messages"),
            new Requirement("isPersistIDCache", "persist-id-cache", "a restart lets duplicates in"));

    private BrokerCheck() {}

    static void require(Channel channel, Timeouts timeouts) throws ActiveMQException {
        List<String> problems = new ArrayList<>();
        for (Requirement each : REQUIREMENTS) {
            if (Boolean.FALSE.equals(channel.onBroker(each.getter()))) {
                problems.add("set " + each.setting() + " to true, or " + each.otherwise());
            }
        }
        long ttl = channel.onBroker("getConnectionTTLOverride") instanceof Number number ? number.longValue() : -1;
        long shortest = timeouts.connectionTtl().toMillis();
        if (ttl != -1 && (ttl < shortest || ttl > LONGEST_TTL_MILLIS)) {
            problems.add("remove connection-ttl-override, or set it from " + shortest + " to " + LONGEST_TTL_MILLIS
                    + ", since it decides when a paused node loses its ports");
        }
        if (!problems.isEmpty()) {
            throw new UnsuitableBrokerException(problems);
        }
    }
}
