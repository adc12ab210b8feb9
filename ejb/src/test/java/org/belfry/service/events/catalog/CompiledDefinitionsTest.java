package org.belfry.service.events.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.belfry.BelfryException;
import org.belfry.CommonBaseEvent;
import org.belfry.EventDefinition;
import org.belfry.EventDefinition.Enforcement;
import org.belfry.FieldRule;
import org.belfry.service.platform.text.Documents;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompiledDefinitionsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            msg         | 'required': true        | 'msg': ''                     |
            msg         | 'required': true        | 'severity': 1                 | is required
            data/a      | 'required': true        | 'data': {'a': null}           | is required
            data/a      | 'type': 'string'        | 'data': {}                    |
            data/a      | 'type': 'string'        | 'data': {'a': 1}              | must be of the type string, not 1
            data/a      | 'type': 'string'        | 'data': {'a': ['x']}          | must be of the type string, not an array
            data/a      | 'type': 'integer'       | 'data': {'a': 2.0}            |
            data/a      | 'type': 'integer'       | 'data': {'a': 2.5}            | must be of the type integer, not 2.5
            data/a      | 'type': 'number'        | 'data': {'a': '2'}            | must be of the type number, not '2'
            data/a      | 'type': 'dateTime'      | 'data': {'a': '2024-01-31'}   |
            data/a      | 'type': 'dateTime'      | 'data': {'a': 'soon'}         | must be of the type dateTime, not 'soon'
            data/a      | 'array': true           | 'data': {'a': 1}              | must be an array, not 1
            data/a      | 'array': true, 'type': 'boolean' | 'data': {'a': [true, 0]} | must be of the type boolean, not 0
            data/a      | 'permitted': ['x', 'y'] | 'data': {'a': ['y', 'z']}     | must be one of 'x', 'y', not 'z'
            data/a      | 'permitted': [1.50]     | 'data': {'a': 1.5}            |
            data/a/b    | 'required': true        | 'data': {'a': [{'b': 1}, {}]} | is required
            data/a/b    | 'required': true        | 'data': {'a': []}             |
            severity    | 'min': 30, 'max': 50    | 'severity': 30                |
            severity    | 'min': 30, 'max': 50    | 'severity': 29                | must be at least 30, not 29
            severity    | 'min': 30, 'max': 50    | 'severity': 51                | must be at most 50, not 51
            msg         | 'min': 0                | 'msg': 'a'                    | must be a number, not 'a'
            sourceComponentId/location | 'required': true | 'sourceComponentId': {} | is required
            contextDataElements/c    | 'permitted': ['v'] | 'contextDataElements': [{'name': 'c', 'contextValue': 'w'}] | must be one of 'v', not 'w'
            extendedDataElements/n   | 'type': 'integer', 'max': 3 | 'extendedDataElements': [{'name': 'n', 'type': 'int', 'values': [' 3']}] |
            extendedDataElements/n   | 'type': 'integer'  | 'extendedDataElements': [{'name': 'n', 'type': 'int', 'values': ['x']}] | must be of the type integer, not 'x'
            extendedDataElements/n   | 'array': true      | 'extendedDataElements': [{'name': 'n', 'type': 'intArray'}] |
            extendedDataElements/n/m | 'required': true   | 'extendedDataElements': [{'name': 'n', 'children': [{'name': 'm', 'values': ['']}]}] |
            extendedDataElements/n/m | 'required': true   | 'extendedDataElements': [{'name': 'm', 'values': ['1']}] | is required
            """)
    void holdsAFieldToItsRule(String path, String rule, String fields, String fault) {
        assertThat(withRule(path, rule).faults(event("E", fields)))
                .containsExactly(fault == null ? new String[0] : new String[] {path + " " + fault});
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            serverity                 | 'required': true           | the nearest known one is 'severity'
            sourceComponentId/locaton | 'required': true           | the nearest known one is 'location'
            data.mount                | 'required': true           | slashes separate fields
            msg/text                  | 'required': true           | which has no fields
            data//a                   | 'required': true           | an empty step
            severity                  | 'min': 2, 'max': 1         | a min above its max
            data/a                    | 'type': 'string', 'min': 1 | only numbers
            """)
    void refusesARuleThatMakesNoSense(String path, String rule, String message) {
        assertThatThrownBy(() -> withRule(path, rule))
                .isInstanceOf(BelfryException.class)
                .hasMessageContainingAll(path, message, "definition 'E'");
    }

    @Test
    void anHeirKeepsItsAncestorsRulesAndTheNearestEnforcement() {
        CompiledDefinitions compiled = compiled(
                EventDefinition.named("Alert")
                        .withEnforcement(Enforcement.REFUSE)
                        .withField("msg", FieldRule.any().asRequired()),
                EventDefinition.named("Disk")
                        .withParent("Alert")
                        .withField("data/mount", FieldRule.any().asRequired()),
                EventDefinition.named("Trial")
                        .withParent("Disk")
                        .withEnforcement(Enforcement.WARN)
                        .withField("msg", FieldRule.any()));

        assertThat(compiled.faults(event("Alert", "'severity': 1"))).containsExactly("msg is required");
        assertThat(compiled.faults(event("Trial", "'severity': 1")))
                .containsExactly("msg is required", "data/mount is required");
        assertThat(compiled.faults(event("Undefined", "'severity': 1"))).isEmpty();
        assertThat(compiled.refusesFaultsOf(event("Disk", "'severity': 1"))).isTrue();
        assertThat(compiled.refusesFaultsOf(event("Trial", "'severity': 1"))).isFalse();
    }

    @Test
    void definitionsMustFormTrees() {
        EventDefinition child = EventDefinition.named("A").withParent("B");

        assertThatThrownBy(() -> compiled(child))
                .hasMessage("The definition 'A' has the parent 'B', which is not defined");
        assertThatThrownBy(() -> compiled(child, EventDefinition.named("B").withParent("A")))
                .hasMessageContaining("its own ancestor");
    }

    private static CompiledDefinitions withRule(String path, String rule) {
        String json = "{'name': 'E', 'fields': {'" + path + "': {" + rule + "}}}";
        EventDefinition given = Documents.read(json.replace('\'', '"'), EventDefinition.class);
        EventDefinition stored = Documents.read(Documents.write(given), EventDefinition.class);
        assertThat(stored).isEqualTo(given);
        return compiled(stored);
    }

    private static CompiledDefinitions compiled(EventDefinition... definitions) {
        return new CompiledDefinitions(
                Arrays.stream(definitions).collect(Collectors.toMap(EventDefinition::name, d -> d)));
    }

    private static CommonBaseEvent event(String name, String fields) {
        return CommonBaseEvent.fromJson(("{'extensionName': '" + name + "', " + fields + "}").replace('\'', '"'));
    }
}
