package org.belfry.cli.admin;

import static org.assertj.core.api.Assertions.assertThat;

import org.belfry.internal.event.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReplacementTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'group': 'a'                  |                               | 1
            'group': 'a'                  | 'group': 'b'                  | 1
            'group': 'all'                | 'group': 'b'                  | 0
            'selector': '@msg'            | 'selector': null              | 1
            'selector': '@msg'            | 'selector': '@priority'       | 1
            'selector': '@msg'            | 'selector': '@msg'            | 0
            'selector': null              | 'selector': '@msg'            | 0
            'types': ['CREATE']           |                               | 1
            'types': ['CREATE', 'REMOVE'] | 'types': ['REMOVE']           | 0
            'changed': ['@msg']           |                               | 1
            'changed': ['@msg']           | 'changed': ['@msg', 'data']   | 1
                                          | 'changed': ['@msg']           | 0
            'backfill': false             | 'backfill': true              | 1
            'backfill': true              | 'backfill': true              | 0
            'enabled': false              |                               | 1
            'enabled': false              | 'enabled': false              | 0
            """)
    void onlyWhatMaySendMoreWidens(String stored, String wanted, int ways) {
        assertThat(replacement(stored, wanted).widenings()).hasSize(ways);
    }

    @Test
    void defaultsAreNotDroppedAndATargetsValuesAreNotShown() {
        Replacement replacement = replacement("""
                'name': 'n', 'group': 'all', 'selector': '@msg', 'enabled': true, 'backfill': false, 'warnings': ['w'],
                'target': {'url': 'a', 'batch': 1, 'template': 'key', 'headers': {'A': 'key', 'B': 'b'}}""", "'target': {'url': 'b', 'headers': {'B': 'c'}}");

        assertThat(replacement.dropped()).containsExactly("selector (@msg)", "target.template", "target.headers.A");
    }

    private static Replacement replacement(String stored, String wanted) {
        return new Replacement(Json.parse(object(stored)), Json.parse(object(wanted)));
    }

    private static String object(String fields) {
        return "{" + (fields == null ? "" : fields.replace('\'', '"')) + "}";
    }
}
