package org.belfry.service.routing.group;

import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import java.util.Optional;
import org.belfry.internal.selector.Selector;
import org.belfry.service.platform.database.Database;
import org.belfry.service.platform.text.Documents;
import org.belfry.service.platform.text.Names;
import org.belfry.service.routing.journal.View;

/** Reads groups' views, and tells readers when a group's selector is being changed. */
@Dependent
public final class GroupViews {
    /** Groups share advisory locks, since the database's lock table is limited. */
    private static final int LOCKS_PER_OWNER = 64;

    private final Database database;

    @Inject
    public GroupViews(Database database) {
        this.database = database;
    }

    public View of(String owner, String name) {
        return Optional.of(name)
                .filter(Names::isStorable)
                .flatMap(key -> database.first(
                        "select view from belfry_event_group where owner = ? and name = ?",
                        row -> Documents.read(row.getString(1), View.class),
                        owner,
                        key))
                .orElseThrow(() -> Names.notFound("group", name));
    }

    public Selector selectorOf(String owner, String name) {
        return name.equals(Group.ALL)
                ? Selector.ALL
                : of(owner, name).current().membership().groupSelector();
    }

    /** Makes {@link #isChanging} true until the transaction ends. Call it before the change gets its position. */
    public void beginChange(String owner, String name) {
        database.list("select pg_advisory_xact_lock(?, ?)", row -> true, ownerKey(owner), groupKey(name));
    }

    /** Whether a change of the group's selector may have its position in the journal, and is not yet committed. */
    public boolean isChanging(String owner, String name) {
        return database.number("""
                select case when pg_try_advisory_lock_shared(owner, name) then 1 - pg_advisory_unlock_shared(owner, name)::int
                            else 1 end
                from (values (?::int, ?::int)) key (owner, name)""", ownerKey(owner), groupKey(name)) == 1;
    }

    private static int ownerKey(String owner) {
        return ("belfry groups of " + owner).hashCode();
    }

    private static int groupKey(String name) {
        return Math.floorMod(name.hashCode(), LOCKS_PER_OWNER);
    }
}
