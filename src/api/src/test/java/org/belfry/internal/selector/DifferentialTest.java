package org.belfry.internal.selector;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import javax.xml.transform.dom.DOMSource;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import net.sf.saxon.s9api.Processor;
import net.sf.saxon.s9api.SaxonApiException;
import net.sf.saxon.s9api.XPathCompiler;
import net.sf.saxon.s9api.XdmNode;
import org.belfry.CommonBaseEvent;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Element;

/**
 * Random expressions must have the value that other engines give them. Neither reference is enough alone: the JDK's
 * XPath has bugs, and Saxon's XPath 1.0 mode reads and writes numbers as later versions do. So wherever the two agree
 * Belfry must too, and they must agree nearly always.
 */
class DifferentialTest {
    private static final int EXPRESSIONS = Integer.getInteger("selector.rounds", 1) * 1_000;
    private static final List<CommonBaseEvent> EVENTS = RandomTestEvents.of(7, 61);
    private static final List<Element> DOCUMENTS =
            EVENTS.stream().map(EventDocuments::of).toList();

    private final XPathFactory jdk = XPathFactory.newDefaultInstance();
    private final Processor saxon = new Processor(false);
    private final RandomSelectors source = new RandomSelectors(7, false);

    @Test
    void valuesAgree() {
        assertAgreement(() -> "string(" + source.any(3) + ")");
    }

    @Test
    void nodeSetsAgreeInSizeAndOrder() {
        assertAgreement(() -> "concat(count(%1$s), ' ', %1$s, ' ', name((%1$s)[last()]))".formatted(source.nodes(2)));
    }

    /** The JDK lacks these functions, so Saxon alone is the reference. */
    @Test
    void addedFunctionsAgree() {
        List<String> texts = List.of("", "Disk FULL", "full", "FULL", "ÅÄÖ ẞ", "ДИСК", "𐐀x", "x");
        List<String> times = List.of(
                "2026-03-01T16:30:00Z",
                "2026-03-01T17:30:00+01:00",
                "2026-03-01T16:30:00.001Z",
                "1969-12-31T23:59:59-05:00");
        for (String a : texts) {
            for (String b : texts) {
                assertSaxonAgrees(
                        "concat(lower-case('%1$s'), ends-with('%1$s', '%2$s'), ends-with(lower-case('%1$s'), '%2$s'))"
                                .formatted(a, b));
            }
        }
        for (String a : times) {
            for (String b : times) {
                for (String operator : List.of("=", "!=", "<", "<=", ">", ">=")) {
                    assertSaxonAgrees("string(dateTime('%s') %s dateTime('%s'))".formatted(a, operator, b));
                }
            }
        }
    }

    private void assertSaxonAgrees(String expression) {
        XPathCompiler compiler = saxon.newXPathCompiler();
        compiler.declareNamespace("xs", "http://www.w3.org/2001/XMLSchema");
        String expected = evaluate(compiler, expression.replace("dateTime(", "xs:dateTime("), DOCUMENTS.get(0));
        Explanation ours = Selector.parse(expression + " = '" + expected + "'").explain(EVENTS.get(0));
        assertThat(ours.matches()).as(ours.reason()).isTrue();
    }

    private void assertAgreement(Supplier<String> expressions) {
        List<String> differences = new ArrayList<>();
        int compared = 0;
        for (int i = 0; i < EXPRESSIONS; i++) {
            String expression = RandomSelectors.valid(expressions).text();
            CommonBaseEvent event = EVENTS.get(i % EVENTS.size());
            Element document = DOCUMENTS.get(i % EVENTS.size());
            String expected = bySaxon(expression, document);
            if (expected.equals(byJdk(expression, document))) {
                compared++;
                Explanation ours =
                        Selector.parse(expression + " = '" + expected + "'").explain(event);
                if (!ours.matches()) {
                    differences.add(ours.reason() + " on " + event);
                }
            }
        }
        assertThat(differences).isEmpty();
        assertThat(compared).isGreaterThan(EXPRESSIONS * 9 / 10);
    }

    private String byJdk(String expression, Element document) {
        try {
            return jdk.newXPath().evaluate(expression, document);
        } catch (XPathExpressionException e) {
            return "The JDK failed: " + e.getMessage();
        }
    }

    private String bySaxon(String expression, Element document) {
        XPathCompiler compiler = saxon.newXPathCompiler();
        compiler.setBackwardsCompatible(true);
        compiler.setWarningHandler(warning -> {});
        return evaluate(compiler, expression, document);
    }

    private String evaluate(XPathCompiler compiler, String expression, Element document) {
        try {
            XdmNode tree = saxon.newDocumentBuilder().build(new DOMSource(document.getOwnerDocument()));
            return compiler.evaluateSingle(expression, tree.getOutermostElement())
                    .getStringValue();
        } catch (SaxonApiException e) {
            return "Saxon failed: " + e.getMessage();
        }
    }
}
