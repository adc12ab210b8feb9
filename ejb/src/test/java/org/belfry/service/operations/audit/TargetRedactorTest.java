package org.belfry.service.operations.audit;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.belfry.service.platform.text.Documents;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TargetRedactorTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'template': 'key=hush'}",
                "{'headers': {'X-Team': 'hush', 'type': 'hush'}}",
                "{'contentType': 'text/plain; key=hush'}",
                "{'url': 'https://example.org/hush?key=hush#hush'}",
                "{'url': 'https://me:hush@example.org/'}",
                "{'url': '{{event.data.base}}/hush?next=//a'}",
                "{'url': 'https://example.org{{event.data.path}}hush'}",
                "{'auth': {'username': 'hush', 'clientId': 'hush', 'tokenUrl': 'https://example.org/t?key=hush'}}",
                "{'args': ['hush']}",
                "{'future': ['hush']}"
            })
    void freeTextIsNotShown(String target) {
        assertThat(TargetRedactor.redact(json(target)).toString()).doesNotContain("hush");
    }

    @Test
    void whatDescribesTheTargetIsShown() {
        assertThat(TargetRedactor.redact(json("""
                        {'type': 'webhook', 'url': 'https://example.org:8443/in', 'retries': ['PT1S'], 'concurrency': 2,
                         'headers': {'X-Team': 'a'}}"""))).isEqualTo(json("""
                        {'type': 'webhook', 'url': 'https://example.org:8443', 'retries': ['PT1S'], 'concurrency': 2,
                         'headers': {'X-Team': '********'}}"""));
    }

    private static ObjectNode json(String text) {
        return Documents.read(text.replace('\'', '"'), ObjectNode.class);
    }
}
