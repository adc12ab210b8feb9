package org.belfry.service.routing.journal;

import jakarta.enterprise.context.Dependent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import org.belfry.service.access.owner.OwnerCreated;

/** Gives each new owner an empty journal. */
@Dependent
public final class JournalCreator {
    private final JournalHeads heads;
    private final RelayCursors cursors;

    @Inject
    public JournalCreator(JournalHeads heads, RelayCursors cursors) {
        this.heads = heads;
        this.cursors = cursors;
    }

    public void create(@Observes OwnerCreated owner) {
        heads.create(owner.key());
        cursors.create(owner.key());
    }
}
