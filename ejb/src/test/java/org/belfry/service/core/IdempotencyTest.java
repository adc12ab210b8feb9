package org.belfry.service.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.belfry.CommonBaseEvent;
import org.belfry.service.events.change.Change;
import org.belfry.service.events.change.ChangeBatches;
import org.belfry.service.events.change.IdempotencyKeys;
import org.belfry.service.events.change.IdempotencyKeys.Key;
import org.belfry.service.platform.database.OpenTransaction;
import org.belfry.service.platform.text.Names;
import org.junit.jupiter.api.Test;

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
        node.keys.prune(Instant.now().plusSeconds(60), 1000);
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

    private static List<String> outcomes(CoreNode node, List<Change> changes) {
        return node.batches.apply(node.caller, changes).stream()
                .map(ChangeBatches.Result::outcome)
                .toList();
    }

    private void awaitWaiter() {
        await().until(() -> node.database.number("select count(*) from pg_locks where not granted") > 0);
    }
}
