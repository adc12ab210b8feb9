package org.belfry.internal.selector.syntax;

import org.jspecify.annotations.Nullable;

/** The operators that compare or calculate. One of a higher precedence binds tighter. */
public enum Operator {
    EQUAL("=", 1),
    NOT_EQUAL("!=", 1),
    LESS("<", 2),
    LESS_OR_EQUAL("<=", 2),
    GREATER(">", 2),
    GREATER_OR_EQUAL(">=", 2),
    PLUS("+", 3),
    MINUS("-", 3),
    TIMES("*", 4),
    DIV("div", 4),
    MOD("mod", 4);

    private final String symbol;
    final int precedence;

    Operator(String symbol, int precedence) {
        this.symbol = symbol;
        this.precedence = precedence;
    }

    static @Nullable Operator of(Lexeme token) {
        for (Operator operator : values()) {
            if (token.is(operator.symbol)) {
                return operator;
            }
        }
        return null;
    }

    /** Whether the result is a boolean and not a number. */
    public boolean compares() {
        return precedence <= 2;
    }

    /** Whether this is one of the four comparisons of order, which XPath applies to numbers only. */
    public boolean orders() {
        return precedence == 2;
    }

    /** The comparison that says the same with its sides swapped. */
    public Operator mirrored() {
        return switch (this) {
            case LESS -> GREATER;
            case LESS_OR_EQUAL -> GREATER_OR_EQUAL;
            case GREATER -> LESS;
            case GREATER_OR_EQUAL -> LESS_OR_EQUAL;
            default -> this;
        };
    }

    /** The operator as a selector writes it. */
    @Override
    public String toString() {
        return symbol;
    }

    /** Applies a comparison by the rules of IEEE 754. */
    public boolean compare(double left, double right) {
        return switch (this) {
            case EQUAL -> left == right;
            case NOT_EQUAL -> left != right;
            case LESS -> left < right;
            case LESS_OR_EQUAL -> left <= right;
            case GREATER -> left > right;
            case GREATER_OR_EQUAL -> left >= right;
            default -> throw new IllegalStateException(this + " does not compare");
        };
    }

    /** Applies an arithmetic operator by the rules of IEEE 754. */
    public double calculate(double left, double right) {
        return switch (this) {
            case PLUS -> left + right;
            case MINUS -> left - right;
            case TIMES -> left * right;
            case DIV -> left / right;
            case MOD -> left % right;
            default -> throw new IllegalStateException(this + " does not calculate");
        };
    }
}
