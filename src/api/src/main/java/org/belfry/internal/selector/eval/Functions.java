package org.belfry.internal.selector.eval;

import java.util.List;
import java.util.Objects;
import org.belfry.internal.selector.syntax.Expr;
import org.belfry.internal.selector.syntax.Function;
import org.belfry.internal.selector.view.EventNode;

/** One call of a function. The parser has checked the number and the types of its arguments. */
final class Functions {
    private final Evaluator evaluator;
    private final Expr.Call call;
    private final DynamicContext context;

    Functions(Evaluator evaluator, Expr.Call call, DynamicContext context) {
        this.evaluator = evaluator;
        this.call = call;
        this.context = context;
    }

    boolean test() {
        return switch (call.function()) {
            case TRUE -> true;
            case FALSE -> false;
            case BOOLEAN -> evaluator.test(call.operands().get(0), context);
            case NOT -> !evaluator.test(call.operands().get(0), context);
            case STARTS_WITH -> text(0).startsWith(text(1));
            case ENDS_WITH -> text(0).endsWith(text(1));
            case CONTAINS -> find(text(0), text(1)) >= 0;
            case LANG -> hasLanguage(text(0));
            default -> throw new IllegalStateException(call.function() + " gives no boolean");
        };
    }

    double number() {
        return switch (call.function()) {
            case LAST -> context.size();
            case POSITION -> context.position();
            case COUNT -> nodes().size();
            case STRING_LENGTH -> Strings.length(text(0));
            case NUMBER -> call.operands().isEmpty() ? evaluator.number(text(0)) : numeric(0);
            case SUM -> sum();
            case FLOOR -> Math.floor(numeric(0));
            case CEILING -> Math.ceil(numeric(0));
            case ROUND -> round(numeric(0));
            default -> throw new IllegalStateException(call.function() + " gives no number");
        };
    }

    String string() {
        return switch (call.function()) {
            case STRING -> text(0);
            case NAME, LOCAL_NAME ->
                nodes().stream().findFirst().map(EventNode::name).orElse("");
            case NAMESPACE_URI -> "";
            case CONCAT -> concat();
            case SUBSTRING -> substring();
            case SUBSTRING_BEFORE, SUBSTRING_AFTER -> split(text(0), text(1));
            case NORMALIZE_SPACE -> Strings.normalizeSpace(rewritten(0));
            case LOWER_CASE -> Strings.lowerCase(rewritten(0));
            case DATE_TIME -> Objects.toString(evaluator.instant(text(0)), "");
            case TRANSLATE -> Strings.translate(rewritten(0), rewritten(1), rewritten(2));
            default -> throw new IllegalStateException(call.function() + " gives no string");
        };
    }

    /** An argument as a string. One that is left out is the context node. */
    private String text(int index) {
        return call.operands().isEmpty()
                ? evaluator.budget().read(context.node().text())
                : evaluator.string(call.operands().get(index), context);
    }

    /** An argument that is handled character by character, at a step each. */
    private String rewritten(int index) {
        String text = text(index);
        evaluator.budget().spend(text.length());
        return text;
    }

    private double numeric(int index) {
        return evaluator.number(call.operands().get(index), context);
    }

    private List<EventNode> nodes() {
        return call.operands().isEmpty()
                ? List.of(context.node())
                : evaluator.nodes(call.operands().get(0), context);
    }

    private double sum() {
        double sum = 0;
        for (EventNode node : nodes()) {
            sum += evaluator.number(node.text());
        }
        return sum;
    }

    private String concat() {
        StringBuilder joined = new StringBuilder();
        for (int i = 0; i < call.operands().size(); i++) {
            String part = text(i);
            // Only concat makes a string longer than the event, so its cost in steps is what bounds memory.
            evaluator.budget().spend(4L * part.length());
            joined.append(part);
        }
        return joined.toString();
    }

    private String substring() {
        double first = round(numeric(1));
        double end = call.operands().size() == 2 ? Double.POSITIVE_INFINITY : first + round(numeric(2));
        return Strings.between(text(0), first, end);
    }

    private String split(String text, String separator) {
        int at = find(text, separator);
        if (at < 0) {
            return "";
        }
        return call.function() == Function.SUBSTRING_BEFORE
                ? text.substring(0, at)
                : text.substring(at + separator.length());
    }

    /** At worst a search compares the whole of the part at every place. For a long part that is paid beforehand. */
    private int find(String text, String part) {
        evaluator.budget().spend(Math.max(0L, text.length() - part.length()) * (part.length() / 64));
        return text.indexOf(part);
    }

    /** Without namespaces, {@code xml:lang} is the attribute {@code lang}. */
    private boolean hasLanguage(String language) {
        for (EventNode node = context.node(); node != null; node = node.parent()) {
            evaluator.budget().spend(1);
            List<EventNode> declared = node.attributes("lang");
            if (!declared.isEmpty()) {
                String tag = declared.get(0).text();
                return tag.regionMatches(true, 0, language, 0, language.length())
                        && (tag.length() == language.length() || tag.charAt(language.length()) == '-');
            }
        }
        return false;
    }

    /** Rounds a half upwards, and keeps NaN, the infinities and the sign of zero, which Math.round does not. */
    private static double round(double number) {
        double floor = Math.floor(number);
        return Math.copySign(number - floor >= 0.5 ? floor + 1 : floor, number);
    }
}
