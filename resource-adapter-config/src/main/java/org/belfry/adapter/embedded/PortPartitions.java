package org.belfry.adapter.embedded;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.activemq.artemis.core.server.Consumer;
import org.apache.activemq.artemis.core.server.MessageReference;
import org.apache.activemq.artemis.core.server.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Assigns one port's partitions to its consumers. A partition is a share of the message groups in the port's one queue,
 * so their number can change while messages wait. It gets a new assignee only when none of its messages is in flight.
 *
 * <p>Artemis does not offer a declined message again until the queue's iterators are reset. So assignments change only
 * in {@link #rebalance}, which resets them under the queue's lock, or a later message could overtake.
 */
final class PortPartitions {
    private static final long RECHECK_MILLIS = 20;

    /** A consumer that acknowledges nothing for this long may be waiting for more messages, so it keeps its partitions. */
    private static final long LONGEST_DRAIN = TimeUnit.SECONDS.toNanos(5);

    private static final class Member {
        long lastAcknowledged = System.nanoTime();

        /** Where its last message came from, until it asks for another. Some clients acknowledge before they work. */
        @Nullable
        Partition busyWith;
    }

    private record InFlight(MessageReference reference, Member holder, long since) {}

    private static final class Partition {
        final Map<Long, InFlight> inFlight = new LinkedHashMap<>();

        @Nullable
        Member assignee;

        /** Whether it hands out nothing, so that it can move. */
        boolean draining;

        boolean canMove() {
            return inFlight.isEmpty() && (assignee == null || !equals(assignee.busyWith));
        }

        boolean isStalled() {
            long limit = System.nanoTime() - LONGEST_DRAIN;
            return inFlight.values().stream()
                    .anyMatch(sent -> sent.since() - limit < 0 && sent.holder().lastAcknowledged - limit < 0);
        }
    }

    final Queue queue;
    private final ScheduledExecutorService timer;
    private final Map<Consumer, Member> members = new HashMap<>();
    private List<Partition> partitions = List.of(new Partition());
    private int wanted = 1;
    private boolean rebalanceDue;

    PortPartitions(Queue queue, ScheduledExecutorService timer) {
        this.queue = queue;
        this.timer = timer;
    }

    /** Whether the consumer may have the message. The caller holds the queue's lock. */
    synchronized boolean offer(MessageReference reference, Consumer consumer) {
        Member member = memberOf(consumer);
        Partition partition = partitionOf(reference);
        boolean accepted = queue.isExclusive() || (member.equals(partition.assignee) && !partition.draining);
        member.busyWith = accepted ? partition : null; // Only a consumer with room for a message is offered one.
        if (accepted) {
            partition.inFlight.put(reference.getMessageID(), new InFlight(reference, member, System.nanoTime()));
        }
        return accepted;
    }

    /** The message has left the queue for good. */
    synchronized void removed(MessageReference reference) {
        InFlight sent = partitionOf(reference).inFlight.remove(reference.getMessageID());
        if (sent != null) {
            sent.holder().lastAcknowledged = System.nanoTime();
        }
    }

    /** Call this when the number of partitions or the consumers may have changed. */
    void rebalance(int count) {
        synchronized (this) {
            wanted = count;
        }
        rebalance();
    }

    private void rebalance() {
        synchronized (queue) {
            if (reassign()) {
                queue.resetAllIterators();
                queue.deliverAsync();
            }
        }
    }

    /** Says whether anything changed. */
    private synchronized boolean reassign() {
        List<Member> sharing = refreshMembers();
        partitions.forEach(each ->
                each.inFlight.values().removeIf(sent -> !sent.reference().isInDelivery()));
        if (wanted == 1 && queue.isExclusive()) {
            return false;
        }
        boolean changed = wanted != partitions.size();
        if (changed) {
            repartition();
        }
        if (wanted == 1 && partitions.get(0).inFlight.isEmpty()) {
            partitions = List.of(new Partition());
            queue.setExclusive(true);
            return true;
        }
        changed |= followHolders();
        for (Member member : members.values()) {
            changed |= revoke(member, quota(member, sharing));
        }
        for (Member member : sharing) {
            changed |= assign(member, quota(member, sharing));
        }
        if (!sharing.isEmpty() && partitions.stream().anyMatch(each -> each.assignee == null || each.draining)) {
            rebalanceSoon();
        }
        return changed;
    }

    /** Returns those that get partitions, which are the first to have come. The rest stand by. */
    private List<Member> refreshMembers() {
        List<Consumer> consumers = queue.getConsumers().stream()
                .filter(consumer -> !consumer.isClosed())
                .sorted(Comparator.comparingLong(Consumer::sequentialID))
                .toList();
        members.keySet().retainAll(consumers);
        return consumers.stream().limit(wanted).map(this::memberOf).toList();
    }

    /** The queue stays exclusive on disk, which is safe until the service has said how many partitions it has. */
    private void repartition() {
        List<Partition> before = partitions;
        partitions = Stream.generate(Partition::new).limit(wanted).toList();
        for (Partition old : before) {
            old.inFlight.forEach(
                    (id, sent) -> partitionOf(sent.reference()).inFlight.put(id, sent));
        }
        queue.setGroupBuckets(0);
        queue.setExclusive(false);
    }

    /** Frees the partitions of those who have left. A free one goes to the consumer that holds all it has in flight. */
    private boolean followHolders() {
        boolean changed = false;
        for (Partition partition : partitions) {
            if (!members.containsValue(partition.assignee)) {
                List<Member> holders = partition.inFlight.values().stream()
                        .map(InFlight::holder)
                        .distinct()
                        .toList();
                boolean held = holders.size() == 1 && members.containsValue(holders.get(0));
                partition.assignee = held ? holders.get(0) : null;
                partition.draining = false;
                changed |= held;
            }
        }
        return changed;
    }

    /** Takes away what the member has above its quota, or begins to drain it. */
    private boolean revoke(Member member, int quota) {
        List<Partition> own = partitionsOf(member);
        own.sort(Comparator.comparing(Partition::canMove)
                .thenComparing(each -> each.draining)
                .thenComparing(each -> !each.isStalled()));
        boolean changed = false;
        for (int i = 0; i < own.size(); i++) {
            Partition partition = own.get(i);
            boolean wasDraining = partition.draining;
            if (i >= quota && partition.canMove()) {
                partition.assignee = null;
            }
            partition.draining = i >= quota && partition.assignee != null && !partition.isStalled();
            changed |= partition.draining != wasDraining;
        }
        return changed;
    }

    private boolean assign(Member member, int quota) {
        List<Partition> free = partitions.stream()
                .filter(each -> each.assignee == null && each.canMove())
                .limit(Math.max(0, quota - partitionsOf(member).size()))
                .toList();
        free.forEach(partition -> partition.assignee = member);
        return !free.isEmpty();
    }

    private int quota(Member member, List<Member> sharing) {
        int rank = sharing.indexOf(member);
        return rank < 0 ? 0 : (wanted - rank + sharing.size() - 1) / sharing.size();
    }

    private List<Partition> partitionsOf(Member member) {
        List<Partition> own = new ArrayList<>(partitions);
        own.removeIf(partition -> !member.equals(partition.assignee));
        return own;
    }

    private Member memberOf(Consumer consumer) {
        return members.computeIfAbsent(consumer, any -> new Member());
    }

    /** The multiplication spreads keys such as 10, 20 and 30, whose hash codes share their low bits. */
    private Partition partitionOf(MessageReference reference) {
        int hash = TrackedMessage.groupOf(reference).hashCode() * 0x9E3779B9;
        return partitions.get((int) ((Integer.toUnsignedLong(hash) * partitions.size()) >>> 32));
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The supervisor rebalances every second as well.
    private void rebalanceSoon() {
        if (!rebalanceDue) {
            rebalanceDue = true;
            timer.schedule(
                    () -> {
                        synchronized (this) {
                            rebalanceDue = false;
                        }
                        rebalance();
                    },
                    RECHECK_MILLIS,
                    TimeUnit.MILLISECONDS);
        }
    }
}
