package org.belfry.service.operations.bundle;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.util.ArrayList;
import java.util.List;
import org.belfry.service.access.AdminChange;

/** Tells what a piece of work changes, by listening to the changes that it announces on its thread. */
@ApplicationScoped
public class ChangeRecorder {
    private static final ThreadLocal<List<Diff.Change>> RECORDED = new ThreadLocal<>();

    List<Diff.Change> changesOf(Runnable work) {
        List<Diff.Change> changes = new ArrayList<>();
        RECORDED.set(changes);
        try {
            work.run();
            return changes;
        } finally {
            RECORDED.remove();
        }
    }

    void record(@Observes AdminChange change) {
        List<Diff.Change> changes = RECORDED.get();
        if (changes != null) {
            changes.add(Diff.Change.of(change));
        }
    }
}
