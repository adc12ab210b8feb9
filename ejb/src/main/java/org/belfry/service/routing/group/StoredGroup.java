package org.belfry.service.routing.group;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import org.belfry.service.platform.text.Documents;
import org.belfry.service.routing.journal.View;
import org.belfry.service.routing.reconcile.RuleChange;
import org.jspecify.annotations.Nullable;

/** A group's row. */
@Entity
@Table(name = "belfry_event_group")
public class StoredGroup {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    private long id;

    @SuppressWarnings("UnusedVariable") // Queries read it.
    private String owner;

    private String name;
    private @Nullable String selector;
    private @Nullable String description;
    private String view;

    @Column(name = "started_after")
    private long startedAfter;

    protected StoredGroup() {}

    StoredGroup(String owner, String name, @Nullable String selector, @Nullable String description) {
        this.owner = owner;
        this.name = name;
        this.selector = selector;
        this.description = description;
        this.view = Documents.write(View.of(name, selector, null));
    }

    String name() {
        return name;
    }

    View view() {
        return Documents.read(view, View.class);
    }

    /** The group's topic is notified of the entries above this position. */
    long startedAfter() {
        return startedAfter;
    }

    /** Has the topic begin here, with a CREATE for each present member. */
    void startTopic(RuleChange change) {
        startedAfter = change.position();
        change.backfill(view());
    }

    Group shown() {
        return new Group(name, selector, description);
    }

    void change(View next, @Nullable String newDescription) {
        view = Documents.write(next);
        selector = next.current().groupSelector();
        description = newDescription;
    }
}
