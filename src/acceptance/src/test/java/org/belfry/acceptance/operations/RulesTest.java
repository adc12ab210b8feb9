package org.belfry.acceptance.operations;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.belfry.acceptance.harness.Api;
import org.belfry.acceptance.harness.OnSharedServer;
import org.belfry.acceptance.harness.Owner;
import org.belfry.acceptance.harness.Receiver;
import org.belfry.acceptance.harness.Reply;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RulesTest extends OnSharedServer {
    static final String SECRET = "whsec_c2lnbmluZy1rZXktZm9yLXRoZS10ZXN0cy1vbmx5";

    private static final String BUNDLE = """
            version: 1.10
            definitions:
              - name: Order
                fields:
                  data/total: {type: number, required: true}
            groups:
              - name: orders
                selector: "@extensionName = 'Order'"
                description: "no"
            subscriptions:
              - name: billing
                group: orders
                target: {type: listener-port, batch: 10}
            """;

    private final Api yaml =
            owner.with("Content-Type", "application/yaml").with("Accept", "application/yaml, */*;q=0.1");

    @Test
    void aDiffSaysWhatAnImportThenDoesAndChangesNothing() {
        String before = everything();
        Reply diff = yaml.post("rules/diff", BUNDLE).ok();
        assertThat(changes(diff))
                .containsExactly("create definition Order", "create group orders", "create subscription billing");
        assertThat(everything()).isEqualTo(before);

        Reply applied = yaml.put("rules", BUNDLE).ok();
        assertThat(applied.json().path("changes")).isEqualTo(diff.json().path("changes"));
        assertThat(List.of(diff.text("/applied"), applied.text("/applied"))).containsExactly("false", "true");
        assertThat(owner.get("rules").text("/version")).isEqualTo("1.10");
        assertThat(changes(yaml.put("rules", BUNDLE))).isEmpty();
    }

    @Test
    void anExportInEitherFormatRebuildsTheRulesElsewhere() {
        yaml.put("rules", BUNDLE).ok();
        assertThat(yaml.get("rules").header("Content-Type")).startsWith("application/yaml");
        for (Api exporter : List.of(owner, yaml)) {
            Owner copy = server.newOwner();
            copy.put("rules", exporter.get("rules").ok().body()).ok();
            assertThat(copy.get("rules").json()).isEqualTo(owner.get("rules").json());
        }
    }

    @Test
    void secretsStayOutOfTheFileAndSurviveItsImport() {
        try (Receiver receiver = new Receiver()) {
            Map<String, Object> target = Map.of(
                    "type",
                    "webhook",
                    "url",
                    receiver.url("/"),
                    "secret",
                    SECRET,
                    "headers",
                    Map.of("X-Api-Key", "hush"));
            owner.put("subscriptions/hook", Map.of("selector", "@msg = 'a'", "target", target))
                    .ok();
            String file = yaml.get("rules").ok().body();
            assertThat(file).doesNotContain(SECRET, "hush");

            assertThat(changes(yaml.put("rules", file.replace("'a'", "'b'"))))
                    .containsExactly("update subscription hook");
            owner.publish(Map.of("msg", "b"));
            assertThat(receiver.await(1).get(0).header("X-Api-Key")).isEqualTo("hush");
            assertThat(server.newOwner().put("rules", file).problem(400)).contains("subscription 'hook'", "is masked");
        }
    }

    @Test
    void aRefusalAtTheEndUndoesAll() {
        String before = everything();
        String spoilt = BUNDLE + "  - {name: late, group: absent, target: {type: listener-port}}\n";
        assertThat(yaml.put("rules", spoilt).problem(400))
                .isEqualTo("In the subscription 'late': There is no group 'absent'")
                .isEqualTo(yaml.post("rules/diff", spoilt).problem(400));
        assertThat(everything()).isEqualTo(before);
    }

    @Test
    void anyNumberOfGroupsIsCreatedChangedOrDeletedInOneRuleChange() {
        int groups = 40;
        IntStream.range(0, groups + 1).forEach(i -> owner.publish(Map.of("globalInstanceId", "e" + i, "severity", i)));
        assertRuleChanges(3, () -> {
            assertThat(changes(owner.put("rules", groupsBySeverity(groups, 0)))).hasSize(groups);
            List<String> cursors = IntStream.range(0, groups)
                    .mapToObj(i -> owner.get("groups/g" + i + "/notifications?after=now")
                            .text("/next"))
                    .toList();
            assertThat(changes(owner.put("rules", groupsBySeverity(groups, 1)))).hasSize(groups);
            for (int i = 0; i < groups; i++) {
                Reply feed = owner.get("groups/g" + i + "/notifications?after={}", cursors.get(i));
                assertThat(feed.each("/type")).containsExactly("REMOVE", "CREATE");
                assertThat(feed.each("/globalInstanceId")).containsExactly("e" + i, "e" + (i + 1));
            }
            assertThat(changes(owner.put("rules?prune=true", groupsBySeverity(0, 0))))
                    .hasSize(groups);
        });
    }

    @Test
    void subscriptionsShareOneRuleChangeAndTheirLaterBackfillsASecond() {
        int ports = 4;
        IntStream.range(0, ports + 1).forEach(i -> owner.publish(Map.of("globalInstanceId", "e" + i, "severity", i)));
        assertRuleChanges(5, () -> {
            assertThat(changes(owner.put("rules", portsBySeverity(ports, 0, true))))
                    .hasSize(ports);
            assertThat(changes(owner.put("rules", portsBySeverity(ports, 1, false))))
                    .hasSize(ports);
            assertThat(changes(owner.put("rules", portsBySeverity(ports, 1, true))))
                    .hasSize(ports);
            for (int i = 0; i < ports; i++) {
                assertThat(notified("s" + i, "e" + i)).containsExactly("CREATE", "REMOVE");
                assertThat(notified("s" + i, "e" + (i + 1))).containsExactly("CREATE", "CREATE");
            }
            assertThat(changes(owner.put("rules?prune=true", portsBySeverity(0, 0, false))))
                    .hasSize(ports);
        });
    }

    /** Each rule change leaves a version of the journal's head row, which all later ones in the transaction step over. */
    private void assertRuleChanges(int expected, Runnable work) {
        server.sql("create sequence counted_rule_changes");
        server.sql("""
                create function count_rule_change() returns trigger language plpgsql
                as $$ begin perform nextval('counted_rule_changes'); return null; end $$""");
        server.sql("""
                create trigger counting after update of rules_version on belfry_journal_head
                for each row when (new.owner = '%s') execute function count_rule_change()""".formatted(owner.key()));
        try {
            work.run();
            assertThat(server.sql("select last_value from counted_rule_changes"))
                    .containsExactly(Integer.toString(expected));
        } finally {
            server.sql("drop function count_rule_change cascade");
            server.sql("drop sequence counted_rule_changes");
        }
    }

    private List<String> notified(String subscription, String event) {
        return owner.get("events/{}/trace?subscription={}", event, subscription)
                .ok()
                .json()
                .at("/subscriptions/0/notifications")
                .findValuesAsText("type");
    }

    private static Map<String, Object> portsBySeverity(int count, int offset, boolean backfill) {
        Map<String, String> port = Map.of("type", "listener-port");
        return Map.of(
                "version",
                "1.0",
                "subscriptions",
                IntStream.range(0, count)
                        .mapToObj(i -> Map.of(
                                "name",
                                "s" + i,
                                "selector",
                                "@severity = " + (i + offset),
                                "backfill",
                                backfill,
                                "target",
                                port))
                        .toList());
    }

    private static Map<String, Object> groupsBySeverity(int count, int offset) {
        return Map.of(
                "version",
                "1.0",
                "groups",
                IntStream.range(0, count)
                        .mapToObj(i -> Map.of("name", "g" + i, "selector", "@severity = " + (i + offset)))
                        .toList());
    }

    @Test
    void onlyPruningDeletesAndOnlyFromTheListsGiven() {
        yaml.put("rules", BUNDLE).ok();
        String emptied = "{version: '1.11', groups: [], subscriptions: []}";
        assertThat(changes(yaml.put("rules", emptied))).isEmpty();
        assertThat(changes(yaml.put("rules?prune=true", emptied)))
                .containsExactly("delete subscription billing", "delete group orders");
        assertThat(owner.get("groups").each("/name")).containsExactly("all");
        owner.get("definitions/Order").ok();
    }

    @Test
    void anotherMajorOrAnOlderMinorVersionIsRefused() {
        yaml.put("rules", "version: 1.10").ok();
        assertThat(yaml.put("rules", "version: 1.9").problem(409)).contains("older than the 1.10");
        assertThat(yaml.put("rules", "version: 2.10").problem(409)).contains("major version 1");
        yaml.put("rules", "version: 0.11").problem(409);
        yaml.put("rules?dryRun=true", "version: 1.11").problem(400);
        assertThat(owner.get("rules").text("/version")).isEqualTo("1.10");
    }

    @Test
    void aBundleGivesNoMoreRightsThanItsCallerHas() {
        String log = "{version: '1.0', subscriptions: [{name: log, target: {type: log, file: %s.log}}]}"
                .formatted(owner.key());
        yaml.put("rules", log).problem(403);
        yaml.withToken(owner.asSuperadmin().token()).put("rules", log).ok();

        assertThat(changes(yaml.put("rules", yaml.get("rules").body()))).isEmpty();
        yaml.put("rules?prune=true", "{version: '1.0', subscriptions: []}").problem(403);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
                    must be a bundle       | ""
                    needs a version        | groups: []
                    Unknown field 'grops'  | {version: 1.0, grops: []}
                    groups must be an array | {version: 1.0, groups: 3}
                    groups[1] needs a name | {version: 1.0, groups: [{name: a}, null]}
                    given twice            | {version: 1.0, groups: [{name: a}, {name: a}]}
                    Duplicate              | {version: 1.0, version: 1.1}
                    aliases                | {version: 1.0, groups: [{name: &n a, description: *n}]}
                    not valid YAML         | {version: 1.0, secret: 'hush}
                    """)
    void aBadFileIsRefusedWithItsCause(String cause, String file) {
        assertThat(yaml.put("rules", file).problem(400)).contains(cause).doesNotContain("hush");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            selector: @msg = 'hush'      | (near line 4). Quote a value that starts with @
            selector: 'hush' = @msg      | Put the whole value in quotes
            description: */5 * * * *     | Quote a value that starts with *
            description: {{hush}} failed | Quote a value that starts with {
            description: Note: hush      | contains a colon
            description: "C:\\hush"      | backslash
            description: 'hush~~~        | (near line 4). Close the quote
            ~\tdescription: hush         | not tabs
            description:\u00A0hush       | no-break space
            ~ description: hush          | indentation
            ~---~version: 1.1            | a second one follows (near line 6)
            """)
    void aSlipInYamlIsToldWithItsCorrection(String lines, String advice) {
        String file = "version: 1.0\ngroups:\n  - name: a\n    " + lines.replace('~', '\n');

        assertThat(yaml.put("rules", file).problem(400)).contains(advice).doesNotContain("hush");
    }

    @Test
    void emptyDocumentsAroundABundleArePassedOver() {
        assertThat(changes(yaml.put("rules", "---\n---\nversion: 1.0\ngroups: [{name: a}]\n---\n# The end\n...\n")))
                .hasSize(1);
    }

    private String everything() {
        return owner.get("rules").body()
                + owner.get("events").body()
                + owner.get("groups/all/notifications").body();
    }

    private static List<String> changes(Reply reply) {
        return reply.ok()
                .json()
                .path("changes")
                .valueStream()
                .map(one -> one.path("action").asText() + " " + one.path("kind").asText() + " "
                        + one.path("name").asText())
                .toList();
    }
}
