package org.belfry.internal.selector.syntax;

import java.util.List;
import org.belfry.internal.event.Spelling;

/** An expression, with the place where it was written. */
public sealed interface Expr {
    /** Bounds the height of the tree, so that no recursion over it can overflow the stack. */
    int MAX_DEPTH = 100;

    /** Where the expression was written. */
    Span span();

    /** The type of its value. */
    Type type();

    /** The parts that are evaluated on the same context node, which leaves out predicates. */
    default List<Expr> operands() {
        return List.of();
    }

    /** Whether this is a call of the given function. */
    default boolean calls(Function function) {
        return this instanceof Call call && call.function() == function;
    }

    /** Refuses an expression that yields a value where the given user needs nodes. */
    default Expr requireNodes(String user) {
        if (type() != Type.NODES) {
            throw span().refuse(user + " needs a path, and " + Spelling.quote(span().text()) + " is none");
        }
        return this;
    }

    /** The refusal of an expression deeper than {@link #MAX_DEPTH}. */
    static RuntimeException tooDeep(Span span) {
        return span.refuse("the expression is nested more than " + MAX_DEPTH + " levels deep");
    }

    /** A string in quotes. */
    record Text(String value, Span span) implements Expr {
        /** How a selector writes a string. XPath has no escapes, so one with both kinds of quote is put together. */
        public static String quoted(String value) {
            if (!value.contains("'")) {
                return "'" + value + "'";
            }
            return value.contains("\"") ? "concat('" + value.replace("'", "', \"'\", '") + "')" : '"' + value + '"';
        }

        @Override
        public Type type() {
            return Type.STRING;
        }
    }

    /** A number, with its sign. */
    record Numeral(double value, Span span) implements Expr {
        @Override
        public Type type() {
            return Type.NUMBER;
        }
    }

    /** A run of {@code and} if {@code all}, else a run of {@code or}. */
    record Junction(boolean all, List<Expr> operands, Span span) implements Expr {
        @Override
        public Type type() {
            return Type.BOOLEAN;
        }
    }

    /** A comparison or a calculation. */
    record Binary(Expr left, Operator operator, Expr right, Span span) implements Expr {
        @Override
        public Type type() {
            return operator.compares() ? Type.BOOLEAN : Type.NUMBER;
        }

        @Override
        public List<Expr> operands() {
            return List.of(left, right);
        }
    }

    /** A call of a function. */
    record Call(Function function, List<Expr> operands, Span span) implements Expr {
        @Override
        public Type type() {
            return function.type;
        }
    }

    /** Node-sets joined by {@code |}. */
    record Union(List<Expr> operands, Span span) implements Expr {
        @Override
        public Type type() {
            return Type.NODES;
        }
    }

    /** Steps from the document's root if {@code absolute}, else from the context node. */
    record Path(boolean absolute, List<Step> steps, Span span) implements Expr {
        @Override
        public Type type() {
            return Type.NODES;
        }
    }

    /** Predicates and then steps applied to a computed node-set, as in {@code (a | b)[1]/c}. */
    record Filter(Expr nodes, List<Expr> predicates, List<Step> steps, Span span) implements Expr {
        @Override
        public Type type() {
            return Type.NODES;
        }

        @Override
        public List<Expr> operands() {
            return List.of(nodes);
        }
    }
}
