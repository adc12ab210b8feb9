package org.belfry.internal.selector.syntax;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.belfry.internal.event.Spelling;
import org.belfry.internal.selector.syntax.Lexeme.Kind;
import org.belfry.internal.selector.syntax.Step.Test;

/** A recursive-descent parser for XPath 1.0. It also checks types, which leaves evaluation no errors to find. */
public final class Parser {
    private static final Map<String, Test> NODE_TYPES = Map.of(
            "node", Test.NODE, "text", Test.TEXT, "comment", Test.NOTHING, "processing-instruction", Test.NOTHING);

    private final List<Lexeme> tokens;
    private int at;
    private int depth;

    private Parser(String source) {
        tokens = Lexer.tokens(source);
    }

    /** The tree of an expression. What is not XPath 1.0 is refused with its column. */
    public static Expr parse(String source) {
        Parser parser = new Parser(source);
        Expr expr = parser.expression();
        if (parser.peek().kind() != Kind.END) {
            throw parser.expected("an operator or the end of the selector");
        }
        return expr;
    }

    private Expr expression() {
        return nested(() -> junction("or", () -> junction("and", () -> binary(1))));
    }

    private Expr nested(Supplier<Expr> part) {
        if (++depth > Expr.MAX_DEPTH) {
            throw Expr.tooDeep(peek().span());
        }
        Expr expr = part.get();
        depth--;
        return expr;
    }

    private Expr junction(String word, Supplier<Expr> operand) {
        Lexeme first = peek();
        List<Expr> operands = separated(word, operand);
        return operands.size() == 1 ? operands.get(0) : new Expr.Junction(word.equals("and"), operands, since(first));
    }

    private Expr binary(int lowestPrecedence) {
        Lexeme first = peek();
        Expr left = unary();
        Operator operator;
        while ((operator = Operator.of(peek())) != null && operator.precedence >= lowestPrecedence) {
            at++;
            Expr right = binary(operator.precedence + 1);
            left = new Expr.Binary(left, operator, right, since(first));
        }
        return left;
    }

    private Expr unary() {
        Lexeme first = peek();
        if (take("-")) {
            Expr operand = nested(this::unary);
            // Multiplying by -1, unlike subtracting from 0, turns 0 into negative zero as negation must.
            return operand instanceof Expr.Numeral number
                    ? new Expr.Numeral(-number.value(), since(first))
                    : new Expr.Binary(new Expr.Numeral(-1, first.span()), Operator.TIMES, operand, since(first));
        }
        List<Expr> operands = separated("|", this::path);
        if (operands.size() == 1) {
            return operands.get(0);
        }
        operands.forEach(operand -> operand.requireNodes("'|', unlike 'or',"));
        return new Expr.Union(operands, since(first));
    }

    private Expr path() {
        Lexeme first = peek();
        List<Step> steps = new ArrayList<>();
        if (first.is("/") && !startsStep(at + 1)) {
            at++;
            return new Expr.Path(true, List.of(), first.span());
        }
        if (first.is("/") || first.is("//")) {
            return new Expr.Path(true, furtherSteps(steps), since(first));
        }
        if (startsStep(at) && !startsCall()) {
            steps.add(step());
            return new Expr.Path(false, furtherSteps(steps), since(first));
        }
        Expr primary = primary();
        if (!peek().is("[") && !peek().is("/") && !peek().is("//")) {
            return primary;
        }
        return new Expr.Filter(
                primary.requireNodes(peek().describe()), predicates(), furtherSteps(steps), since(first));
    }

    private Expr primary() {
        Lexeme first = peek();
        if (take("(")) {
            Expr inner = expression();
            expect(")");
            return inner;
        }
        return switch (first.kind()) {
            case STRING -> new Expr.Text(next().text(), first.span());
            case NUMBER -> new Expr.Numeral(Double.parseDouble(next().text()), first.span());
            case NAME -> call(next());
            default -> throw expected("a path, a string, a number or a function");
        };
    }

    private Expr call(Lexeme name) {
        Function function = Function.named(name.text()).orElseThrow(() -> unknown(name, "function", Function.values()));
        expect("(");
        List<Expr> arguments = peek().is(")") ? List.of() : separated(",", this::expression);
        expect(")");
        function.check(arguments, since(name));
        return new Expr.Call(function, arguments, since(name));
    }

    private List<Step> furtherSteps(List<Step> steps) {
        while (peek().is("/") || peek().is("//")) {
            Lexeme slash = next();
            if (slash.is("//")) {
                steps.add(Step.along(Axis.DESCENDANT_OR_SELF, slash.span()));
            }
            steps.add(step());
        }
        return List.copyOf(steps);
    }

    private Step step() {
        Lexeme first = peek();
        if (take(".") || take("..")) {
            return Step.along(first.is(".") ? Axis.SELF : Axis.PARENT, first.span());
        }
        Axis axis = axis();
        if (take("*")) {
            return new Step(axis, Test.ANY_NAME, "", predicates(), since(first));
        }
        if (peek().kind() != Kind.NAME) {
            throw expected("a name");
        }
        Lexeme name = next();
        if (!take("(")) {
            return new Step(axis, Test.NAME, name.text(), predicates(), since(first));
        }
        Test test = NODE_TYPES.get(name.text());
        if (test == null) {
            throw name.span()
                    .refuse(
                            name.text().contains(".")
                                    ? "selectors have functions and no methods"
                                    : "a function cannot be a step; write " + name.text() + "(PATH)");
        }
        if (name.is("processing-instruction") && peek().kind() == Kind.STRING) {
            at++;
        }
        expect(")");
        return new Step(axis, test, "", predicates(), since(first));
    }

    private Axis axis() {
        Lexeme name = peek();
        if (name.kind() == Kind.NAME && tokens.get(at + 1).is("::")) {
            at += 2;
            return Axis.named(name.text()).orElseThrow(() -> unknown(name, "axis", Axis.values()));
        }
        return take("@") ? Axis.ATTRIBUTE : Axis.CHILD;
    }

    private List<Expr> predicates() {
        List<Expr> predicates = new ArrayList<>();
        while (take("[")) {
            predicates.add(expression());
            expect("]");
        }
        return List.copyOf(predicates);
    }

    private List<Expr> separated(String separator, Supplier<Expr> item) {
        List<Expr> items = new ArrayList<>();
        do {
            items.add(item.get());
        } while (take(separator));
        return List.copyOf(items);
    }

    private boolean startsStep(int index) {
        Lexeme token = tokens.get(index);
        return token.kind() == Kind.NAME || token.is("@") || token.is("*") || token.is(".") || token.is("..");
    }

    private boolean startsCall() {
        return peek().kind() == Kind.NAME && tokens.get(at + 1).is("(") && !NODE_TYPES.containsKey(peek().text());
    }

    private Lexeme peek() {
        return tokens.get(at);
    }

    private Lexeme next() {
        return tokens.get(at++);
    }

    private boolean take(String word) {
        boolean found = peek().is(word);
        at += found ? 1 : 0;
        return found;
    }

    private void expect(String symbol) {
        if (!take(symbol)) {
            throw expected("'" + symbol + "'");
        }
    }

    private Span since(Lexeme first) {
        return first.span().through(tokens.get(at - 1).span());
    }

    private static RuntimeException unknown(Lexeme name, String kind, Enum<?>[] known) {
        String nearest = Spelling.nearest(
                name.text(), Arrays.stream(known).map(Enum::toString).toList());
        boolean near = Spelling.distance(name.text().toLowerCase(Locale.ROOT), nearest) <= nearest.length() / 4;
        return name.span()
                .refuse("XPath 1.0 has no " + kind + " " + Spelling.quote(name.text())
                        + (near ? "; the nearest is '" + nearest + "'" : ""));
    }

    private RuntimeException expected(String what) {
        Lexeme found = peek();
        String lower = found.text().toLowerCase(Locale.ROOT);
        String hint = "";
        if (found.kind() == Kind.NAME && (lower.equals("and") || lower.equals("or"))) {
            hint = "; write '" + lower + "'";
        } else if (found.is("=") && at > 0 && tokens.get(at - 1).is("=")) {
            hint = "; write '=' once";
        }
        return found.span().refuse("expected " + what + " but found " + found.describe() + hint);
    }
}
