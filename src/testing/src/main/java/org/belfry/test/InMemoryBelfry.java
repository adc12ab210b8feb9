package org.belfry.test;

import jakarta.jms.MessageListener;
import java.util.List;
import org.belfry.BelfryException;
import org.belfry.EventAccess;
import org.belfry.EventNotification;
import org.belfry.EventSink;
import org.jspecify.annotations.Nullable;

/**
 * Belfry without a server, for unit tests. It runs the server's own selector engine, and its rule for CREATE, UPDATE and
 * REMOVE. It starts no thread and needs no closing, so make a new one for each test. Safe to share between threads.
 *
 * <pre>{@code
 * InMemoryBelfry belfry = new InMemoryBelfry();
 * belfry.putGroup("disks", "@extensionName = 'DiskFull'");
 * DiskAlarms alarms = new DiskAlarms(belfry.sink());
 *
 * belfry.inTransaction(() -> alarms.raise("/var is full"));
 * belfry.deliver("disks", new AlarmConsumer(NotificationHelperFactory.create()));
 * }</pre>
 *
 * <p>It has no catalog, sink filter or size limits, and publishes no events of its own.
 *
 * @since 1.1.0
 */
public final class InMemoryBelfry {
    private final Store store = new Store();
    private final Transactions transactions = new Transactions(store);
    private final Publisher sink = new Publisher(transactions);
    private final EventAccess access = new Access(store, transactions, sink);

    /** An empty Belfry, with only the group {@code all}. */
    public InMemoryBelfry() {}

    /** The sink. A call joins the thread's transaction, and without one commits at once. */
    public EventSink sink() {
        return sink;
    }

    /** Reads, changes and removes events. A call joins the thread's transaction, and without one commits at once. */
    public EventAccess access() {
        return access;
    }

    /**
     * Creates a group with a listener port, or changes its selector. A new port hears only of later changes. A new
     * selector sends CREATE for each event that enters the group, and REMOVE for each that leaves.
     *
     * @param selector null for all events
     * @throws BelfryException {@code INVALID} if the selector is wrong; {@code CONFLICT} if it is for the group {@code all}
     */
    public void putGroup(String name, @Nullable String selector) {
        store.putGroup(name, selector);
    }

    /**
     * Runs work as a container runs a bean's method: in a transaction that commits if the work returns, and rolls back
     * if it throws.
     *
     * @throws IllegalStateException as {@link #begin} and {@link #commit} do
     */
    public void inTransaction(Runnable work) {
        transactions.requireNone();
        transactions.run(work);
    }

    /**
     * Starts a transaction on this thread. Other threads see its changes only after {@link #commit}.
     *
     * @throws IllegalStateException if the thread has one already
     */
    public void begin() {
        transactions.begin();
    }

    /**
     * Stores the changes of the thread's transaction, and puts their notifications in the ports.
     *
     * @throws IllegalStateException if there is no transaction, or if a call in it failed: it is then rolled back, as
     *     in the server
     */
    public void commit() {
        transactions.commit();
    }

    /**
     * Discards the changes of the thread's transaction.
     *
     * @throws IllegalStateException if there is none
     */
    public void rollback() {
        transactions.rollback();
    }

    /**
     * Passes the messages that wait in a group's port to a listener, and says how many there were. Each call of {@code
     * onMessage} runs on this thread, in a transaction of its own. If it throws, so does this method, and the next
     * delivery starts with the same message.
     *
     * @throws BelfryException {@code NOT_FOUND} if there is no such group
     */
    public int deliver(String group, MessageListener listener) {
        return store.port(group).deliver(message -> transactions.run(() -> listener.onMessage(message)));
    }

    /**
     * Takes the notifications that wait in a group's port, oldest first.
     *
     * @throws BelfryException {@code NOT_FOUND} if there is no such group
     */
    public List<EventNotification> takeNotifications(String group) {
        return store.port(group).take();
    }
}
