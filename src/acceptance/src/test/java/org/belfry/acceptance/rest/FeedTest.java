package org.belfry.acceptance.rest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.belfry.acceptance.harness.Waiting.eventually;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.belfry.acceptance.harness.OnSharedServer;
import org.belfry.acceptance.harness.Reply;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class FeedTest extends OnSharedServer {
    private static final String FEED = "groups/mine/notifications";

    @BeforeEach
    void makeGroup() {
        owner.group("mine", "@msg and not(@extensionName)");
    }

    @Test
    void aFeedStartsAtTheOldestAndGoesOnFromACursorOrAnId() {
        owner.post("events", List.of(Map.of("msg", "a"), Map.of("msg", "b"), Map.of("msg", "c")))
                .expect(201);

        Reply first = owner.get(FEED + "?limit=2");
        Reply second = owner.get(FEED + "?after={}", first.text("/next"));
        Reply third = owner.get(FEED + "?after={}", second.text("/next"));

        assertThat(first.each("/event/msg")).containsExactly("a", "b");
        assertThat(second.each("/event/msg")).containsExactly("c");
        assertThat(third.items()).isEmpty();
        assertThat(third.text("/next")).isEqualTo(second.text("/next"));
        assertThat(owner.get(FEED + "?after={}", first.text("/items/0/id")).each("/event/msg"))
                .containsExactly("b", "c");
    }

    @Test
    void aFeedsOwnSelectorYieldsCreateAndRemoveAsEventsCrossIt() {
        String path = "events/" + owner.publish(Map.of("msg", "m", "severity", 10));
        List.of(50, 60, 10)
                .forEach(severity ->
                        owner.patch(path, Map.of("severity", severity)).ok());

        Reply feed = owner.get(FEED + "?selector={}", "@severity >= 50");

        assertThat(feed.each("/type")).containsExactly("CREATE", "UPDATE", "REMOVE");
        assertThat(feed.each("/revision")).containsExactly("2", "3", "4");
        assertThat(feed.items().get(2).has("event")).isFalse();
    }

    @Test
    void aLongPollSitsOutOtherEventsAndAnswersWithItsOwn() {
        String cursor = owner.get(FEED + "?after=now").text("/next");
        var poll = CompletableFuture.supplyAsync(() -> owner.get(FEED + "?wait=50&after={}", cursor));

        owner.publish(Map.of("severity", 10));
        owner.publish(Map.of("msg", "awaited"));

        assertThat(poll.join().each("/event/msg")).containsExactly("awaited");
    }

    @Test
    void aLongPollTellsNothingOnceItsTokenIsRevoked() {
        Reply token = owner.post("tokens", Map.of("name", "reader", "roles", List.of("consumer")))
                .ok();
        var poll = CompletableFuture.supplyAsync(
                () -> owner.withToken(token.text("/token")).get(FEED + "?wait=50"));
        owner.withToken(token.text("/token")).get(FEED + "?wait=1").ok();

        owner.delete("tokens/{}", token.text("/id")).expect(204);
        owner.publish(Map.of("msg", "secret"));

        assertThat(poll.join().problem(401)).contains("revoked");
    }

    @Test
    void aLongPollEndsEmptyWithACursor() {
        Reply reply = owner.get(FEED + "?wait=1");

        assertThat(reply.items()).isEmpty();
        assertThat(reply.json().get("next").isTextual()).isTrue();
    }

    @Test
    void aFeedDoesNotWaitOutALongRuleChangeAndMissesNothingOfIt() throws Exception {
        owner.publish(Map.of("msg", "before"));
        assertThat(owner.get(FEED).items()).hasSize(1);

        // A rule change holds this lock for as long as it compares stored events.
        Reply during;
        try (AutoCloseable lock =
                server.lock("select from belfry_journal_head where owner = '" + owner.key() + "' for update")) {
            owner.publish(Map.of("msg", "meanwhile"));
            during = owner.get(FEED);
        }

        assertThat(during.each("/event/msg")).containsExactly("before");
        assertThat(owner.get(FEED + "?wait=50&after={}", during.text("/next")).each("/event/msg"))
                .containsExactly("meanwhile");
    }

    @Test
    void aCursorFromBeforeTheGroupWasMadeAnewIsGone() {
        String cursor = owner.get(FEED).text("/next");
        owner.delete("groups/mine").expect(204);
        owner.group("mine", "@severity");

        assertThat(owner.get(FEED + "?after={}", cursor).problem(410)).contains("after=now");
        assertThat(owner.get(FEED + "?after=12").problem(400)).contains("after");
    }

    @Test
    void aCursorOlderThanTheKeptJournalIsGone() {
        String cursor = owner.get(FEED).text("/next");
        owner.publish(Map.of("msg", "pruned"));
        assertThat(owner.get(FEED).items()).hasSize(1);
        pruneAll();
        owner.publish(Map.of("msg", "kept"));

        assertThat(owner.get(FEED + "?after={}", cursor).problem(410)).contains("older than");
        assertThat(owner.get("groups/mine/stream?after={}", cursor).problem(410))
                .contains("older than");
        assertThat(owner.get(FEED).each("/event/msg")).containsExactly("kept");
    }

    /** What retention does after days. */
    private void pruneAll() {
        String prune = """
                with pruned as (
                    update belfry_relay_cursor c set pruned = sent,
                        pruned_stamp = (select head_stamp from belfry_journal_head where owner = c.owner)
                    where owner = ? and sent = (select head from belfry_journal_head where owner = c.owner) returning *)
                delete from belfry_journal using pruned where belfry_journal.owner = pruned.owner and position <= sent
                returning position""";
        eventually(() -> assertThat(server.sql(prune, owner.key())).isNotEmpty());
    }
}
