package org.belfry.service.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.belfry.CommonBaseEvent;
import org.belfry.service.events.change.Change;
import org.belfry.service.events.change.ChangeBatches;
import org.belfry.service.events.change.IdempotencyKeys;
import org.belfry.service.events.change.IdempotencyKeys.Key;
import org.belfry.service.platform.database.OpenTransaction;
import org.belfry.service.platform.text.Names;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Writes that are sent again: puts, writes with a key, and batches from an application's outbox. */
class IdempotencyTest extends OnCore {
    private static final List<Change> LIFE = List.of(
            new Change("1", "publish", "a", "{\"severity\": 50}"),
            new Change("2", "patch", "a", "{\"severity\": 51}"),
            new Change("3", "remove", "a", null),
            new Change("4", "put", "a", "{\"severity\": 52}"));

    @Test
    void aPutThatLosesTheRaceToCreateReplaces() {
        OpenTransaction first = new OpenTransaction(node.database, () -> node.publish("a", 50));
        CoreNode other = newNode();
        CommonBaseEvent event =
                CommonBaseEvent.builder().globalInstanceId("a").severity(60).build();
        var put = OpenTransaction.inBackground(() -> other.editor.put(other.caller, event, stored -> {}));
        awaitWaiter();
        first.commit();
        put.join();

        assertThat(other.editor
                        .put(other.caller, event, stored -> {})
                        .orElseThrow()
                        .created())
                .isFalse();
        node.relay();
        assertThat(heard("severe")).containsExactly("CREATE a 1", "UPDATE a 2");
    }

    @Test
    void aRepeatOnAnotherNodeWaitsForTheFirstAnswer() {
        Key key = new Key("key", "request");
        OpenTransaction first = new OpenTransaction(node.database, () -> node.keys.once(owner, key, () -> "first"));
        CompletableFuture<String> repeat = new CompletableFuture<>();
        OpenTransaction.inBackground(() -> repeat.complete(newNode().keys.once(owner, key, () -> "second")));
        awaitWaiter();
        first.commit();

        assertThat(repeat.join()).isEqualTo("first");
        assertThat(node.keys.once("other-" + owner, key, () -> "its own")).isEqualTo("its own");
        assertThatThrownBy(() -> node.keys.once(owner, new Key("key", "other request"), () -> "third"))
                .isInstanceOf(IdempotencyKeys.KeyReused.class);
        node.keys.prune(Instant.now().plusSeconds(60), Integer.MAX_VALUE);
        assertThat(node.keys.once(owner, key, () -> "anew")).isEqualTo("anew");
    }

    @Test
    void aRefusalThatDependsOnTheStoreIsRememberedWithoutItsWrites() {
        Key key = new Key("key", "request");

        assertThatThrownBy(() -> node.keys.once(owner, key, () -> {
                    node.publish("a", 50);
                    throw Names.notFound("event", "b");
                }))
                .hasMessageContaining("'b'");

        assertThatThrownBy(() -> node.keys.once(owner, key, () -> "found")).hasMessageContaining("'b'");
        assertThat(node.query("severe")).isEmpty();
    }

    @Test
    void batchesThatOverlapApplyEachChangeOnceAndInOrder() {
        OpenTransaction first = new OpenTransaction(node.database, () -> outcomes(node, LIFE.subList(0, 3)));
        var second = OpenTransaction.inBackground(() -> outcomes(newNode(), LIFE));
        awaitWaiter();
        first.commit();
        second.join();

        assertThat(outcomes(node, LIFE.subList(0, 3))).containsOnly("applied");
        node.relay();
        assertThat(heard("severe")).containsExactly("CREATE a 1", "UPDATE a 2", "REMOVE a 3", "CREATE a 1");
    }

    @Test
    void aRefusedChangeHoldsUpOnlyItsEventAndCanBeCorrected() {
        Change second = new Change("2", "patch", "a", "{\"severity\": 51}");
        List<ChangeBatches.Result> results = node.batches.apply(
                node.caller,
                List.of(
                        new Change("1", "publish", "a", "{\"severity\": 500}"),
                        second,
                        new Change("3", "publish", "b", "{\"severity\": 50}"),
                        new Change("4", "patch", "missing", "{}"),
                        new Change("5", "remove", "gone", null),
                        new Change("6", "delete", "c", null),
                        new Change("7", "put", "d", "{\"globalInstanceId\": \"e\"}"),
                        new Change("8", "publish", null, "{\"severity\": "),
                        new Change("3", "remove", "b", null)));

        assertThat(results)
                .extracting(ChangeBatches.Result::outcome)
                .containsExactly(
                        "refused", "held", "applied", "refused", "applied", "refused", "refused", "refused", "refused");
        assertThat(results.get(0).reason()).contains("severity");
        assertThat(outcomes(node, List.of(new Change("1", "publish", "a", "{\"severity\": 50}"), second)))
                .containsOnly("applied");
        node.relay();
        assertThat(heard("severe")).containsExactly("CREATE b 1", "CREATE a 1", "UPDATE a 2");
    }

    @Test
    void aBatchWhosePutLosesTheRaceToCreateReplaces() {
        OpenTransaction first = new OpenTransaction(node.database, () -> node.publish("a", 50));
        List<Change> puts = List.of(
                new Change("1", "put", "b", "{\"severity\": 60}"), new Change("2", "put", "a", "{\"severity\": 60}"));
        var batch = OpenTransaction.inBackground(
                () -> assertThat(outcomes(newNode(), puts)).containsOnly("applied"));
        awaitWaiter();
        first.commit();
        batch.join();

        node.relay();
        assertThat(heard("severe")).containsExactly("CREATE a 1", "CREATE b 1", "UPDATE a 2");
    }

    @ParameterizedTest
    @CsvSource({"publish, 3", "put, 14", "patch, 14", "remove, 14"})
    void aHundredChangesShareAFewStatements(String operation, int most) {
        if (!operation.equals("publish")) {
            outcomes(node, hundred("earlier", "publish", 50));
        }

        int statements = node.database.statementsOf(() ->
                assertThat(outcomes(node, hundred("later", operation, 51))).containsOnly("applied"));

        assertThat(statements).isLessThanOrEqualTo(most);
    }

    @Test
    void aBatchHasTheEffectOfItsChangesOneByOne() {
        Random random = new Random(1);
        List<Change> changes = new ArrayList<>();
        List<String> expected = new ArrayList<>();
        Map<String, Integer> revisions = new HashMap<>();
        for (int i = 0; i < 300; i++) {
            String id = "e" + random.nextInt(60);
            int revision = revisions.merge(id, 1, Integer::sum);
            List<String> possible =
                    revision == 1 ? List.of("publish", "put", "put") : List.of("put", "patch", "remove");
            String operation = possible.get(random.nextInt(possible.size()));
            changes.add(new Change("k" + i, operation, id, "{\"severity\": 50, \"msg\": \"m" + i + "\"}"));
            if (operation.equals("remove")) {
                revisions.remove(id);
                expected.add("REMOVE " + id + " " + revision);
            } else {
                expected.add((revision == 1 ? "CREATE " : "UPDATE ") + id + " " + revision);
            }
        }

        assertThat(outcomes(node, changes)).containsOnly("applied");

        node.relay();
        assertThat(heard("severe")).isEqualTo(expected);
        assertThat(apply(Map.of(), received("severe"))).isEqualTo(node.query("severe"));
    }

    private static List<Change> hundred(String keyPrefix, String operation, int severity) {
        return IntStream.range(0, 100)
                .mapToObj(i -> new Change(keyPrefix + i, operation, "e" + i, "{\"severity\": " + severity + "}"))
                .toList();
    }

    private static List<String> outcomes(CoreNode node, List<Change> changes) {
        return node.batches.apply(node.caller, changes).stream()
                .map(ChangeBatches.Result::outcome)
                .toList();
    }

    private void awaitWaiter() {
        await().until(() -> node.database.number("select count(*) from pg_locks where not granted") > 0);
    }
}
