package org.belfry.adapter.listener;

import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Supplier;
import java.util.function.ToIntBiFunction;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.activemq.artemis.api.core.client.ClientMessage;
import org.belfry.adapter.listener.MdbInvoker.Outcome;
import org.belfry.adapter.listener.MdbInvoker.Result;
import org.belfry.internal.link.Link;
import org.belfry.internal.link.Service;
import org.jspecify.annotations.Nullable;

/**
 * Finds the message that kills its server, which no count in memory survives. A call with a suspect message is recorded
 * in the database before it begins and erased when it returns, so what stays there counts crashes. A message that was in
 * a crash is next delivered alone, so that those which only ran beside it are not blamed.
 */
final class CrashCounter {
    private static final Logger LOG = Logger.getLogger(CrashCounter.class.getName());

    /** A broker that died with the server may not know what it had delivered, but that is at the head of the port. */
    private static final int SUSPECTS_AT_HEAD = 100;

    /** Fewer may be restarts that had nothing to do with the message. */
    private static final int FEWEST_CRASHES = 3;

    private final ListenerSource.@Nullable Port port;
    private final int limit;
    private final ReadWriteLock calls = new ReentrantReadWriteLock(true);
    private long headLeft;
    private volatile boolean databaseFailed;

    CrashCounter(ListenerSource.@Nullable Port port, long waiting, int attempts) {
        this.port = port;
        this.limit = Math.max(attempts, FEWEST_CRASHES);
        this.headLeft = Math.min(waiting, SUSPECTS_AT_HEAD);
    }

    /** Call this once for each message, in the order of arrival. */
    boolean isSuspect(ClientMessage message) {
        return headLeft-- > 0 || message.getDeliveryCount() > 1;
    }

    /** Makes the call, unless the message has been in too many crashes. */
    Result guard(long messageId, boolean suspect, Supplier<Result> call) {
        int crashes = suspect ? recorded(messageId) : 0;
        if (crashes >= limit) {
            record(messageId, 0);
            return new Result(Outcome.CRASHED, "The server died " + crashes + " times while the MDB had this message");
        }
        Lock lock = crashes > 0 ? calls.writeLock() : calls.readLock();
        lock.lock();
        try {
            if (!suspect) {
                return call.get();
            }
            record(messageId, crashes + 1);
            Result result = call.get();
            record(messageId, 0);
            return result;
        } finally {
            lock.unlock();
        }
    }

    private int recorded(long messageId) {
        return ask((service, at) -> service.crashes(at.owner(), at.name(), messageId));
    }

    private void record(long messageId, int crashes) {
        ask((service, at) -> {
            service.recordCrashes(at.owner(), at.name(), messageId, crashes);
            return crashes;
        });
    }

    /** An MDB must not wait for Belfry's database, so after one failure this session counts no more. */
    private int ask(ToIntBiFunction<Service, ListenerSource.Port> question) {
        Service service = Link.service().orElse(null);
        if (port == null || service == null || databaseFailed) {
            return 0;
        }
        try {
            return question.applyAsInt(service, port);
        } catch (RuntimeException e) {
            LOG.log(Level.FINE, "Crashes are not counted while the database is away", e);
            databaseFailed = true;
            return 0;
        }
    }
}
