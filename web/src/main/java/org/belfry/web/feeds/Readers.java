package org.belfry.web.feeds;

import jakarta.annotation.Resource;
import jakarta.enterprise.concurrent.ManagedThreadFactory;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.service.platform.lifecycle.Phase;
import org.belfry.settings.LimitSettings;

/** A thread for each reader that waits, apart from the server's request threads, and only so many for an owner. */
@ApplicationScoped
public class Readers {
    private final int most = LimitSettings.READERS.get();
    private final Map<String, Set<Thread>> running = new HashMap<>();

    @Resource
    ManagedThreadFactory threads;

    /** Starts a reader, which should end when its thread is interrupted. */
    synchronized Thread start(String owner, Runnable reader) {
        requireCapacity(owner);
        Thread thread = threads.newThread(() -> {
            try {
                reader.run();
            } finally {
                leave(owner);
            }
        });
        thread.setName("belfry-reader");
        of(owner).add(thread);
        thread.start();
        return thread;
    }

    synchronized void requireCapacity(String owner) {
        if (of(owner).size() >= most) {
            throw new BelfryException(
                    Reason.UNAVAILABLE,
                    most + " streams and long polls are open already (" + LimitSettings.READERS.key() + ")");
        }
    }

    synchronized void stop(@Observes Phase.Stopping stopping) {
        running.values().forEach(readers -> readers.forEach(Thread::interrupt));
    }

    private synchronized void leave(String owner) {
        of(owner).remove(Thread.currentThread());
    }

    private Set<Thread> of(String owner) {
        return running.computeIfAbsent(owner, key -> new HashSet<>());
    }
}
