package org.belfry.internal.selector.syntax;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The core function library of XPath 1.0, and three additions. A selector can call nothing else. */
public enum Function {
    LAST(Type.NUMBER, 0, 0),
    POSITION(Type.NUMBER, 0, 0),
    COUNT(Type.NUMBER, 1, 1),
    ID(Type.NODES, 1, 1),
    LOCAL_NAME(Type.STRING, 0, 1),
    NAMESPACE_URI(Type.STRING, 0, 1),
    NAME(Type.STRING, 0, 1),
    STRING(Type.STRING, 0, 1),
    CONCAT(Type.STRING, 2, Integer.MAX_VALUE),
    STARTS_WITH(Type.BOOLEAN, 2, 2),
    CONTAINS(Type.BOOLEAN, 2, 2),
    SUBSTRING_BEFORE(Type.STRING, 2, 2),
    SUBSTRING_AFTER(Type.STRING, 2, 2),
    SUBSTRING(Type.STRING, 2, 3),
    STRING_LENGTH(Type.NUMBER, 0, 1),
    NORMALIZE_SPACE(Type.STRING, 0, 1),
    TRANSLATE(Type.STRING, 3, 3),
    BOOLEAN(Type.BOOLEAN, 1, 1),
    NOT(Type.BOOLEAN, 1, 1),
    TRUE(Type.BOOLEAN, 0, 0),
    FALSE(Type.BOOLEAN, 0, 0),
    LANG(Type.BOOLEAN, 1, 1),
    NUMBER(Type.NUMBER, 0, 1),
    SUM(Type.NUMBER, 1, 1),
    FLOOR(Type.NUMBER, 1, 1),
    CEILING(Type.NUMBER, 1, 1),
    ROUND(Type.NUMBER, 1, 1),
    LOWER_CASE(Type.STRING, 1, 1),
    ENDS_WITH(Type.BOOLEAN, 2, 2),
    /** The time in UTC, or the empty string for a text that is no time. A comparison with it is one of instants. */
    DATE_TIME(Type.STRING, 1, 1);

    private final String spelling = name().equals("DATE_TIME")
            ? "dateTime"
            : name().toLowerCase(Locale.ROOT).replace('_', '-');
    private final int fewest;
    private final int most;
    final Type type;

    Function(Type type, int fewest, int most) {
        this.type = type;
        this.fewest = fewest;
        this.most = most;
    }

    static Optional<Function> named(String name) {
        return Arrays.stream(values()).filter(f -> f.spelling.equals(name)).findFirst();
    }

    /** Whether this looks for its second argument in its first. */
    public boolean searches() {
        return this == CONTAINS || this == STARTS_WITH || this == ENDS_WITH;
    }

    /** Refuses a call with too few or too many arguments, or with a value where only nodes will do. */
    void check(List<Expr> arguments, Span call) {
        if (arguments.size() < fewest || arguments.size() > most) {
            String count = fewest + (most == fewest ? "" : most == Integer.MAX_VALUE ? " or more" : " or " + most);
            throw call.refuse(this + "() takes " + count + (most == 1 ? " argument" : " arguments") + ", not "
                    + arguments.size());
        }
        if (this == COUNT || this == SUM || this == NAME || this == LOCAL_NAME || this == NAMESPACE_URI) {
            arguments.forEach(argument -> argument.requireNodes(this + "()"));
        }
    }

    /** The name as a selector writes it. */
    @Override
    public String toString() {
        return spelling;
    }
}
