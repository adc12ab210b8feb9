package org.belfry.service.delivery.template;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.belfry.service.delivery.sender.Fixtures.AWKWARD;
import static org.belfry.service.delivery.sender.Fixtures.created;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.StringReader;
import java.net.URI;
import java.net.URLDecoder;
import javax.xml.parsers.DocumentBuilderFactory;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.belfry.BelfryException;
import org.belfry.internal.event.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Element;
import org.xml.sax.InputSource;

class TextTemplateTest {
    @Property(tries = 200, seed = "4")
    void anyTextStaysOneValueWhereverItLands(@ForAll String random) {
        String text = AWKWARD + random;
        assertThat(Json.parse(render("{\"a\": \"{{event.msg}}\"}", text, Escaping.JSON)))
                .isEqualTo(Json.object().put("a", text));
        String form = render("{{event.msg}}", text, Escaping.FORM);
        assertThat(form).doesNotContain("&", "=");
        assertThat(URLDecoder.decode(form, UTF_8)).isEqualTo(text);
        URI url = URI.create(render("http://h/{{event.msg}}", text, Escaping.URL));
        assertThat(url.getPath()).isEqualTo("/" + text);
        assertThat(url.getRawPath()).containsOnlyOnce("/");
        assertThat(render("{{event.msg}}", text, Escaping.HEADER)).matches("[ -~]*");
    }

    @Test
    void xmlKeepsTextInContentAndAttributes() throws Exception {
        String xml = render("<a b='{{event.msg}}'>{{event.msg}}</a>", AWKWARD + "\0", Escaping.XML);
        Element root = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new InputSource(new StringReader(xml)))
                .getDocumentElement();
        assertThat(root.getAttribute("b")).isEqualTo(root.getTextContent()).isEqualTo(AWKWARD + "\uFFFD");
    }

    @Test
    void anObjectIsEmbeddedAsJsonOrAsAString() {
        JsonNode body = Json.parse(render(
                "{\"text\": \"{{event.data}}\", \"none\": {{json event.nope}}, \"event\": {{json event}}}",
                AWKWARD,
                Escaping.JSON));
        JsonNode event = created(AWKWARD).notification().get("event");
        assertThat(body.get("event")).isEqualTo(event);
        assertThat(Json.parse(body.get("text").asText())).isEqualTo(event.get("data"));
        assertThat(body.get("none").isNull()).isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {{event.data.free}}                                                     | 0.50
            [{{event.absent.deeper}}]                                               | []
            {{event.data.tags.[1]}}                                                 | eu
            {{lookup event.data "mount"}}                                           | /var
            {{#each event.data.tags}}{{this}}{{#unless @last}},{{/unless}}{{/each}} | prod,eu
            {{default event.priority "none"}}                                       | none
            {{#eq type "CREATE"}}new{{else}}old{{/eq}}                              | new
            {{#if (gt event.severity 9)}}high{{/if}}                                | high
            {{truncate event.extensionName 4}} {{truncate "a🔔b" 2}} {{truncate no 1}}. | Disk a🔔 .
            {{date time "yyyy-MM-dd HH:mm" "Europe/Oslo"}}                          | 2026-01-31 10:00
            {{date (lookup event "creationTime") "EEE HH:mm"}}[{{date no "HH"}}]    | Sat 09:00[]
            {{#eq type "CREATE"}}{{id}}[{{../id}}]{{/eq}}                           | k-7[]
            {{json (lookup event "absent")}}                                        | null
            {"a":{"b":{{event.severity}}}}                                          | {"a":{"b":50}}
            [{{event.msg.class}}{{event.data.tags.class.name}}{{event.msg.bytes}}]  | []
            """)
    void renders(String template, String expected) {
        assertThat(render(template, "m", Escaping.NONE)).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{{#if x}}",
                "{{event.msg",
                "{{> other}}",
                "{{embedded \"x\"}}",
                "{{i18n \"x\"}}",
                "{{date time \"HH\" \"Oslo\"}}",
                "{{date time \"bb\"}}"
            })
    void aWrongTemplateIsRefusedByTheNameOfItsField(String template) {
        assertThatThrownBy(() -> TextTemplate.compile("target.template", template))
                .isInstanceOf(BelfryException.class)
                .hasMessageStartingWith("target.template ");
    }

    @Test
    void nestedLoopsCannotFillTheHeap() {
        String loops = "{{#each @root.event.data.tags}}".repeat(40) + "x" + "{{/each}}".repeat(40);
        assertThatThrownBy(() -> render(loops, "m", Escaping.NONE)).hasMessageContaining("more than 16 MiB");
    }

    private static String render(String template, String message, Escaping escaping) {
        return created(message).render(TextTemplate.compile("template", template), escaping);
    }
}
