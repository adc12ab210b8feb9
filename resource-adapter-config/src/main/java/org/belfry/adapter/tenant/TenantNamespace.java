package org.belfry.adapter.tenant;

import java.util.Set;
import java.util.regex.Pattern;
import org.apache.activemq.artemis.core.security.CheckType;
import org.apache.activemq.artemis.utils.CompositeAddress;
import org.belfry.internal.link.Addresses;

/** One owner's part of the broker: the names that its clients can see, and what each role may do with them. */
record TenantNamespace(String owner) {
    /** What client libraries call a subscription that ends with its connection. No one else can guess it. */
    private static final Pattern RANDOM = Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

    /**
     * What a name, or an {@code address::queue}, means to this owner's clients. Any that is not theirs is read as the name
     * of one of their topic subscriptions. So another owner's queue looks just like one that does not exist, and two
     * owners can give their subscriptions the same name.
     */
    String resolve(String name) {
        if (CompositeAddress.isFullyQualified(name)) {
            return CompositeAddress.toFullyQualified(
                    resolvePart(CompositeAddress.extractAddressName(name)),
                    resolvePart(CompositeAddress.extractQueueName(name)));
        }
        return resolvePart(name);
    }

    private String resolvePart(String name) {
        boolean visible = name.equals(Addresses.INBOX)
                || name.startsWith(Addresses.prefix(owner))
                || RANDOM.matcher(name).matches();
        return visible ? name : resolveSubscriber(name);
    }

    /** The queue of the topic subscription that a client calls by this name. Resolving that again changes nothing. */
    String resolveSubscriber(String name) {
        String plain = name.replace("::", "%3A%3A");
        return plain.startsWith(Addresses.subscriber(owner, "")) ? plain : Addresses.subscriber(owner, plain);
    }

    /** Whether these roles allow an action on an address, or on an {@code address::queue}. */
    boolean allows(Set<String> roles, CheckType action, String target) {
        String address = CompositeAddress.extractAddressName(target);
        String queue = CompositeAddress.extractQueueName(target);
        boolean topic = address.startsWith(Addresses.topic(owner, ""));
        boolean consumer = roles.contains("consumer");
        return switch (action) {
            case SEND -> roles.contains("creator") && address.equals(Addresses.INBOX) && queue.equals(address);
            case CONSUME, BROWSE ->
                address.startsWith(Addresses.deadLetters(owner, ""))
                        ? roles.contains("admin")
                        : consumer && (topic || address.startsWith(Addresses.port(owner, "")));
            case CREATE_ADDRESS -> consumer && topic;
            case CREATE_DURABLE_QUEUE, CREATE_NON_DURABLE_QUEUE, DELETE_DURABLE_QUEUE, DELETE_NON_DURABLE_QUEUE ->
                consumer && topic && isSubscriber(queue);
            default -> false;
        };
    }

    private boolean isSubscriber(String queue) {
        return queue.startsWith(Addresses.subscriber(owner, ""))
                || RANDOM.matcher(queue).matches();
    }
}
