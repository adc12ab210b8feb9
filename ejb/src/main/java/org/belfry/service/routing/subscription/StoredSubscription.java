package org.belfry.service.routing.subscription;

import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.belfry.service.platform.text.Documents;
import org.belfry.service.routing.journal.NotificationOptions;
import org.belfry.service.routing.journal.View;
import org.belfry.service.routing.reconcile.RuleChange;
import org.jspecify.annotations.Nullable;

/** A subscription's row. It changes only within a {@link RuleChange}. */
@Entity
@Table(name = "belfry_subscription")
public class StoredSubscription {
    private static final Instant FIRST_EPOCH = Instant.parse("2026-01-01T00:00:00Z");

    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    private long id;

    @SuppressWarnings("UnusedVariable") // Queries read it.
    private String owner;

    private String name;

    @Column(name = "group_name")
    private String groupName;

    private @Nullable String selector;
    private boolean enabled;

    @Column(name = "disabled_reason")
    private @Nullable String disabledReason;

    private boolean backfill;

    @Column(name = "target_type")
    private String targetType;

    private String target;
    private String view;

    @Column(name = "started_after")
    private long startedAfter;

    private int epoch;

    @Column(name = "rules_version")
    private long rulesVersion;

    /** What an administrator decides about a subscription, checked and complete. The target is in its stored form. */
    record Terms(
            String group,
            @Nullable String selector,
            NotificationOptions options,
            boolean enabled,
            boolean backfill,
            ObjectNode target,
            @Nullable String disabledReason) {

        boolean sameAs(Terms other) {
            return Documents.write(this).equals(Documents.write(other));
        }

        Subscription shown(String name, TargetTypes types) {
            return new Subscription(
                    name,
                    group,
                    selector,
                    options.types(),
                    options.changed(),
                    options.previous() ? true : null,
                    enabled,
                    backfill,
                    types.of(target).reveal(target),
                    disabledReason);
        }
    }

    protected StoredSubscription() {}

    StoredSubscription(String owner, String name, Terms terms, @Nullable String groupSelector) {
        this.owner = owner;
        this.name = name;
        this.groupName = terms.group();
        this.targetType = terms.target().path("type").asText();
        this.target = Documents.write(terms.target());
        this.view = Documents.write(View.of(terms.group(), groupSelector, terms.selector(), terms.options()));
    }

    long id() {
        return id;
    }

    String name() {
        return name;
    }

    View view() {
        return Documents.read(view, View.class);
    }

    Terms terms() {
        return new Terms(
                groupName,
                selector,
                view().current().options(),
                enabled,
                backfill,
                Documents.read(target, ObjectNode.class),
                disabledReason);
    }

    void apply(Terms terms, @Nullable String groupSelector, RuleChange change) {
        if (rulesVersion == 0) {
            startedAfter = change.position();
        }
        groupName = terms.group();
        selector = terms.selector();
        enabled = terms.enabled();
        disabledReason = terms.disabledReason();
        backfill = terms.backfill();
        target = Documents.write(terms.target());
        view = Documents.write(change.reselect(view(), groupName, groupSelector, selector, terms.options()));
        rulesVersion = change.version();
    }

    /**
     * A new epoch lets notifications that were sent before pass the checks for duplicates. It comes from the clock, so
     * that none is used again after the database is set back.
     */
    void rewind(long position, RuleChange change, Instant now) {
        startedAfter = Math.min(startedAfter, position);
        epoch = Math.max(epoch + 1, (int) FIRST_EPOCH.until(now, ChronoUnit.SECONDS));
        rulesVersion = change.version();
    }
}
