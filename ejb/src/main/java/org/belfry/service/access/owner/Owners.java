package org.belfry.service.access.owner;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.internal.link.Addresses;
import org.belfry.service.access.AdminChange;
import org.belfry.service.access.Caller;
import org.belfry.service.platform.database.Database;
import org.belfry.service.platform.database.Page;
import org.belfry.service.platform.database.RowReader;
import org.belfry.service.platform.text.Names;
import org.jspecify.annotations.Nullable;

/** Creates and lists owners. Each has a journal of its own, and the group {@code all}. */
@ApplicationScoped
public class Owners {
    private static final RowReader<Owner> OWNER = row -> new Owner(row.getString("key"), row.getString("name"));

    @Inject
    Database database;

    @Inject
    Event<OwnerCreated> creations;

    @Inject
    Event<AdminChange> changes;

    @Inject
    Clock clock;

    /** An owner as users write and read it. The name is for people. */
    public record Owner(@Nullable String key, @Nullable String name) {}

    public Optional<Owner> find(String key) {
        return Names.isStorable(key)
                ? database.first("select * from belfry_owner where key = ?", OWNER, key)
                : Optional.empty();
    }

    public Page<Owner> list(String after, int limit) {
        return Page.of(
                database.list("select * from belfry_owner where key > ? order by key limit ?", OWNER, after, limit + 1),
                limit,
                owner -> String.valueOf(owner.key()));
    }

    /** Every owner's key. */
    public List<String> keys() {
        return database.list("select key from belfry_owner order by key", row -> row.getString(1));
    }

    public void ensureDefault() {
        database.transact(() -> create(Addresses.DEFAULT_OWNER, null));
    }

    /** Creates or renames an owner, and says whether it is new. */
    public boolean put(Caller caller, String key, Owner given) {
        if (Names.require("owner", key).contains(".")) {
            throw new BelfryException(Reason.INVALID, "An owner's key has no dot, as it is part of broker addresses");
        }
        Names.requireSame(key, given.key());
        Names.requireLabel("name", given.name());
        Owner wanted = new Owner(key, given.name());
        return database.inTransaction(() -> {
            Owner before = create(key, given.name()) ? null : find(key).orElseThrow();
            if (!wanted.equals(before)) {
                database.update("update belfry_owner set name = ? where key = ?", given.name(), key);
                changes.fire(new AdminChange(caller, key, "owner", key, before, wanted));
            }
            return before == null;
        });
    }

    private boolean create(String key, @Nullable String name) {
        if (database.update(
                        "insert into belfry_owner values (?, ?, ?) on conflict do nothing", key, name, clock.instant())
                == 0) {
            return false;
        }
        creations.fire(new OwnerCreated(key));
        return true;
    }
}
