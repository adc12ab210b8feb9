package org.belfry.service.routing.group;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import org.belfry.service.platform.text.Documents;
import org.belfry.service.routing.journal.View;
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

    Group shown() {
        return new Group(name, selector, description);
    }

    void change(View next, @Nullable String newDescription) {
        view = Documents.write(next);
        selector = next.current().groupSelector();
        description = newDescription;
    }
}
