package org.belfry.adapter.listener;

import jakarta.resource.spi.InvalidPropertyException;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.activemq.artemis.selector.filter.FilterException;
import org.apache.activemq.artemis.selector.impl.SelectorParser;
import org.belfry.internal.link.Addresses;
import org.belfry.settings.Settings;
import org.jspecify.annotations.Nullable;

/**
 * What an MDB consumes, as its activation properties say.
 *
 * @param port null for a service queue, which has no dead letters and no pings
 */
record ListenerSource(
        String queue, @Nullable Port port, @Nullable String filter, int threads) {
    private static final Pattern NAME = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,63}");
    private static final Set<String> SERVICE_QUEUES = Set.of(Addresses.INBOX, Addresses.DELIVERIES, Addresses.JOBS);
    private static final Set<String> INBOX_NAMES = Set.of(Addresses.INBOX, "jms/belfry/inbox");

    /** A listener port, and the group, selector and partitions to declare it with, if any. */
    record Port(
            String owner,
            String name,
            @Nullable String group,
            @Nullable String groupSelector,
            @Nullable Integer partitions) {}

    static ListenerSource of(ListenerSpec spec) throws InvalidPropertyException {
        check(spec);
        String filter = filter(spec.getMessageSelector());
        String name = spec.getListenerPort();
        if (name == null) {
            return new ListenerSource(Objects.requireNonNull(spec.getServiceQueue()), null, filter, threads(spec));
        }
        String owner = Objects.requireNonNullElse(spec.getOwner(), Addresses.DEFAULT_OWNER);
        Integer partitions = spec.getPartitions() == null ? null : Integer.valueOf(spec.getPartitions());
        Port port = new Port(owner, name, spec.getEventGroup(), spec.getEventGroupSelector(), partitions);
        return new ListenerSource(Addresses.port(owner, name), port, filter, threads(spec));
    }

    static void check(ListenerSpec spec) throws InvalidPropertyException {
        String port = spec.getListenerPort();
        String queue = spec.getServiceQueue();
        if (port == null) {
            require(queue != null, "eventGroup declares a listener port: name it with the property listenerPort");
            require(SERVICE_QUEUES.contains(queue), "serviceQueue is for Belfry's own MDBs: use listenerPort");
            return;
        }
        require(queue == null, "serviceQueue is for Belfry's own MDBs: remove it and keep listenerPort");
        require(
                !INBOX_NAMES.contains(port),
                "The listener port '" + port + "' is Belfry's own inbox: an MDB on it would take events away before"
                        + " they are stored. Give listenerPort a name of your own, and set eventGroup to the group"
                        + " whose notifications you want, such as 'all'");
        require(
                NAME.matcher(port).matches(),
                "listenerPort is '" + port + "', but a port's name is 1 to 64 letters, digits, dots, dashes and"
                        + " underscores, and starts with a letter or digit");
        String owner = spec.getOwner();
        require(
                owner == null || (NAME.matcher(owner).matches() && !owner.contains(".")),
                "owner is '" + owner + "', which is not an owner's key");
        require(
                spec.getEventGroupSelector() == null || spec.getEventGroup() != null,
                "eventGroupSelector declares a group: name it with the property eventGroup");
        String partitions = spec.getPartitions();
        require(
                partitions == null || spec.getEventGroup() != null,
                "partitions is part of a port's declaration: set eventGroup too, or give the subscription partitions");
        require(
                partitions == null || partitions.matches("[0-9]{1,9}"),
                "partitions is '" + partitions + "', which is not a number of consumers");
    }

    private static @Nullable String filter(@Nullable String selector) throws InvalidPropertyException {
        if (selector == null || selector.isBlank()) {
            return null;
        }
        try {
            SelectorParser.parse(selector);
            return selector;
        } catch (FilterException e) {
            throw new InvalidPropertyException(
                    "messageSelector is not a JMS selector: " + selector
                            + ". To select by an event's content, use eventGroupSelector",
                    e);
        }
    }

    private static int threads(ListenerSpec spec) throws InvalidPropertyException {
        String key = spec.getMaxSessionSetting();
        if (key == null) {
            return spec.getMaxSession();
        }
        return Settings.all().stream()
                .filter(setting -> setting.key().equals(key))
                .map(setting -> (Integer) setting.get())
                .findFirst()
                .orElseThrow(() -> new InvalidPropertyException("maxSessionSetting names no setting: " + key));
    }

    private static void require(boolean holds, String otherwise) throws InvalidPropertyException {
        if (!holds) {
            throw new InvalidPropertyException(otherwise);
        }
    }

    /** Jobs are long, so a node takes only those that it can start at once and leaves the rest to other nodes. */
    boolean readsAhead() {
        return !queue.equals(Addresses.JOBS);
    }
}
