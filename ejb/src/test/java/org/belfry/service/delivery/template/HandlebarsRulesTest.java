package org.belfry.service.delivery.template;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import java.util.stream.Stream;
import org.belfry.internal.event.Json;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Each case is a template and the text that Handlebars.js 4.7 makes of it. */
class HandlebarsRulesTest {
    @TestFactory
    Stream<DynamicTest> rendersAsHandlebarsJsDoes() throws IOException {
        JsonNode file;
        try (InputStream in = Objects.requireNonNull(getClass().getResourceAsStream("cases.json"))) {
            file = Json.parse(new String(in.readAllBytes(), UTF_8));
        }
        return file.get("cases")
                .valueStream()
                .map(one -> dynamicTest(one.get(0).toString(), () -> {
                    TextTemplate template =
                            TextTemplate.compile("template", one.get(0).asText());
                    assertThat(template.render(file.get("values"), null, Escaping.NONE))
                            .as("%s", one.get(0))
                            .isEqualTo(one.get(1).asText());
                }));
    }
}
