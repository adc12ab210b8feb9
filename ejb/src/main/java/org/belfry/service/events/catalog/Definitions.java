package org.belfry.service.events.catalog;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.EventDefinition;
import org.belfry.service.access.AdminChange;
import org.belfry.service.access.Caller;
import org.belfry.service.events.rulecache.RuleCacheVersions;
import org.belfry.service.platform.database.Database;
import org.belfry.service.platform.database.Page;
import org.belfry.service.platform.database.RowReader;
import org.belfry.service.platform.eventtable.Columns;
import org.belfry.service.platform.text.Documents;
import org.belfry.service.platform.text.Names;
import org.jspecify.annotations.Nullable;

/** Reads and changes an owner's event definitions. Changes join the thread's transaction, and apply all or none. */
@ApplicationScoped
public class Definitions {
    private static final RowReader<EventDefinition> BODY =
            row -> Documents.read(row.getString(1), EventDefinition.class);

    @Inject
    Database database;

    @Inject
    RuleCacheVersions versions;

    @Inject
    Event<AdminChange> changes;

    public Optional<EventDefinition> find(String owner, String name) {
        return Columns.isKey(name)
                ? database.first(
                        "select body from belfry_event_definition where owner = ? and name = ?", BODY, owner, name)
                : Optional.empty();
    }

    public Page<EventDefinition> list(String owner, String after, int limit) {
        String sql = "select body from belfry_event_definition where owner = ? and name > ? order by name limit ?";
        return Page.of(database.list(sql, BODY, owner, after, limit + 1), limit, Definitions::name);
    }

    /** Every definition, by name, in the form that {@link #putAll} takes. */
    public List<EventDefinition> all(String owner) {
        return database.list("select body from belfry_event_definition where owner = ? order by name", BODY, owner);
    }

    /** Creates or replaces a definition, and says whether it is new. */
    public boolean put(Caller caller, EventDefinition definition) {
        return !change(caller, catalog -> catalog.put(checkedName(definition), definition))
                .contains(name(definition));
    }

    /** Creates or replaces definitions that may come in any order, and with {@code prune} deletes all others. */
    public void putAll(Caller caller, List<EventDefinition> definitions, boolean prune) {
        change(caller, catalog -> {
            Set<String> given = new HashSet<>();
            for (EventDefinition definition : definitions) {
                if (!given.add(checkedName(definition))) {
                    throw new BelfryException(
                            Reason.INVALID, "The definition '" + name(definition) + "' is given twice");
                }
                catalog.put(name(definition), definition);
            }
            if (prune) {
                catalog.keySet().retainAll(given);
            }
        });
    }

    /** Deletes a definition, and says whether there was one. */
    public boolean delete(Caller caller, String name) {
        Set<String> before = change(caller, catalog -> {
            List<String> children = catalog.values().stream()
                    .filter(definition -> name.equals(definition.parent()))
                    .map(Definitions::name)
                    .limit(10)
                    .toList();
            if (!children.isEmpty()) {
                throw new BelfryException(
                        Reason.CONFLICT,
                        "The definition '" + name + "' is a parent; first change or delete " + children);
            }
            catalog.remove(name);
        });
        return before.contains(name);
    }

    Map<String, EventDefinition> byName(String owner) {
        Map<String, EventDefinition> catalog = new TreeMap<>();
        all(owner).forEach(definition -> catalog.put(name(definition), definition));
        return catalog;
    }

    /** Edits a copy of the catalog, checks the result as a whole and stores the difference. Gives the names before. */
    private Set<String> change(Caller caller, Consumer<Map<String, EventDefinition>> edit) {
        return versions.locked(caller.owner(), () -> {
            Map<String, EventDefinition> before = byName(caller.owner());
            Map<String, EventDefinition> after = new TreeMap<>(before);
            edit.accept(after);
            CompiledDefinitions.validate(after);
            Set<String> names = new TreeSet<>(before.keySet());
            names.addAll(after.keySet());
            names.forEach(name -> store(caller, name, before.get(name), after.get(name)));
            return before.keySet();
        });
    }

    private void store(Caller caller, String name, @Nullable EventDefinition before, @Nullable EventDefinition after) {
        if (Objects.equals(before, after)) {
            return;
        }
        String owner = caller.owner();
        database.update("delete from belfry_event_definition where owner = ? and name = ?", owner, name);
        if (after != null) {
            database.update(
                    "insert into belfry_event_definition values (?, ?, ?)", owner, name, Documents.write(after));
        }
        versions.changed(owner);
        changes.fire(new AdminChange(caller, owner, "definition", name, before, after));
    }

    private static String checkedName(@Nullable EventDefinition definition) {
        String name = definition == null ? null : definition.name();
        if (definition == null
                || name == null
                || name.isBlank()
                || !Columns.isKey(name)
                || name.chars().anyMatch(Character::isISOControl)) {
            throw new BelfryException(
                    Reason.INVALID,
                    "A definition needs the name of its events: up to " + Columns.LONGEST_KEY
                            + " characters, none of them a control character");
        }
        Names.requireLabel("description", definition.description());
        return name;
    }

    private static String name(EventDefinition definition) {
        return Objects.requireNonNull(definition.name());
    }
}
