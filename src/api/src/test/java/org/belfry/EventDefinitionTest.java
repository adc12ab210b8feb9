package org.belfry;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import org.belfry.EventDefinition.Enforcement;
import org.belfry.FieldRule.Type;
import org.belfry.internal.event.Json;
import org.junit.jupiter.api.Test;

class EventDefinitionTest {
    @Test
    void javaAndJsonSayTheSame() throws IOException {
        FieldRule levels = FieldRule.of(Type.INTEGER)
                .asRequired()
                .asArray()
                .withPermitted("1", "10")
                .withRange(BigDecimal.ONE, BigDecimal.TEN);
        EventDefinition definition = EventDefinition.named("DiskFull")
                .withField("data/levels", levels)
                .withParent("Alert")
                .withDescription("No room")
                .withEnforcement(Enforcement.REFUSE)
                .withField("data/since", FieldRule.of(Type.DATE_TIME))
                .withField("msg", FieldRule.any().asRequired());

        assertThat(definition).isEqualTo(Json.MAPPER.readValue("""
                {"name": "DiskFull", "parent": "Alert", "description": "No room", "enforcement": "refuse", "fields": {
                  "data/levels":
                    {"type": "integer", "required": true, "array": true, "permitted": ["1", "10"], "min": 1, "max": 10},
                  "data/since": {"type": "dateTime"},
                  "msg": {"required": true}}}""", EventDefinition.class));
    }
}
