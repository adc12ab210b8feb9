package org.belfry.service.platform.database;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** A piece of SQL with the arguments of its placeholders. */
public record Clause(String sql, List<Object> arguments) {
    public static final Clause TRUE = of("true");

    public static Clause of(String sql, Object... arguments) {
        return new Clause(sql, List.of(arguments));
    }

    /** The conditions in brackets, with {@code and} or {@code or} between them. */
    public static Clause join(String operator, List<Clause> conditions) {
        List<Object> arguments = new ArrayList<>();
        conditions.forEach(condition -> arguments.addAll(condition.arguments));
        return new Clause(
                conditions.stream().map(Clause::sql).collect(Collectors.joining(" " + operator + " ", "(", ")")),
                arguments);
    }

    public Clause and(Clause other) {
        return join("and", List.of(this, other));
    }

    public Object[] values() {
        return arguments.toArray();
    }
}
