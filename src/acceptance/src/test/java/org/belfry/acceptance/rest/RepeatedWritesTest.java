package org.belfry.acceptance.rest;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.belfry.CommonBaseEvent;
import org.belfry.acceptance.harness.Api;
import org.belfry.acceptance.harness.OnSharedServer;
import org.belfry.acceptance.harness.Reply;
import org.belfry.client.BelfryClient;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** PUT and Idempotency-Key. */
class RepeatedWritesTest extends OnSharedServer {
    @BeforeEach
    void makeGroup() {
        owner.group("mine", "@msg and not(@extensionName)");
    }

    @Test
    void aPutStoresOrReplacesAndTheSameContentNotifiesNoOne() {
        owner.with("If-Match", "*").put("events/a", Map.of("msg", "one")).problem(412);
        Reply created =
                owner.put("events/a", Map.of("msg", "one", "severity", 10)).expect(201);
        assertThat(owner.put("events/a", Map.of("severity", 10, "msg", "one"))
                        .expect(200)
                        .json())
                .isEqualTo(created.json());
        owner.with("If-None-Match", "*").put("events/a", Map.of("msg", "two")).problem(412);
        Reply replaced = owner.with("If-Match", created.header("ETag"))
                .put("events/a", Map.of("msg", "two"))
                .expect(200);

        assertThat(replaced.json().has("severity")).isFalse();
        assertThat(replaced.text("/creationTime")).isEqualTo(created.text("/creationTime"));
        assertThat(owner.put("events/a", Map.of("globalInstanceId", "b")).problem(400))
                .contains("'b'");
        assertThat(owner.put("events/a", List.of(Map.of("msg", "x"), Map.of("msg", "y")))
                        .problem(400))
                .contains("one event");
        for (String role : List.of("creator", "updater")) {
            String token = owner.post("tokens", Map.of("name", role, "roles", List.of(role)))
                    .text("/token");
            owner.withToken(token).put("events/a", Map.of("msg", "three")).problem(403);
            owner.withToken(token)
                    .post(
                            "changes",
                            Map.of("items", List.of(Map.of("key", "k", "operation", "put", "id", "a", "body", "{}"))))
                    .problem(403);
        }
        assertThat(heard()).containsExactly("CREATE", "UPDATE");
    }

    @Test
    void aRepeatGivesTheFirstAnswerEvenAfterTheEventIsGone() {
        Reply published = keyed("publish").post("events", Map.of("msg", "one")).expect(201);
        String path = "events/" + published.text("/ids/0");
        Reply patched = keyed("patch").patch(path, Map.of("msg", "two")).expect(200);
        Reply put = keyed("put").put("events/b", Map.of("msg", "b")).expect(201);
        keyed("remove").delete(path).expect(204);
        keyed("missing").delete("events/c").problem(404);
        Reply purged = keyed("purge").delete("events?group=mine").expect(200);
        owner.put("events/c", Map.of("msg", "c")).expect(201);

        assertThat(keyed("\"publish\"")
                        .post("events", Map.of("msg", "one"))
                        .expect(201)
                        .json())
                .isEqualTo(published.json());
        assertThat(keyed("patch").patch(path, Map.of("msg", "two")).expect(200).json())
                .isEqualTo(patched.json());
        assertThat(keyed("put").put("events/b", Map.of("msg", "b")).expect(201).json())
                .isEqualTo(put.json());
        keyed("remove").delete(path).expect(204);
        keyed("missing").delete("events/c").problem(404);
        assertThat(keyed("purge").delete("events?group=mine").json()).isEqualTo(purged.json());
        assertThat(keyed("publish").post("events", Map.of("msg", "other")).problem(422))
                .contains("different request");
        keyed("remove").delete("events/c").problem(422);
        keyed("k".repeat(256)).delete("events/c").problem(400);
        assertThat(heard()).containsExactly("CREATE", "UPDATE", "CREATE", "REMOVE", "REMOVE", "CREATE");
    }

    @Test
    void theJavaClientPutsUpdatesAndRemoves() {
        try (BelfryClient client =
                BelfryClient.builder(owner.url(), owner.token()).build()) {
            String id = "a/b \\ c";
            assertThat(client.update(id, event -> event)).isEmpty();
            assertThat(client.put(CommonBaseEvent.builder()
                            .globalInstanceId(id)
                            .msg("")
                            .build()))
                    .isPresent();

            IntStream.range(0, 8)
                    .parallel()
                    .forEach(i -> client.update(
                            id,
                            event -> event.toBuilder().msg(event.getMsg() + "x").build()));

            assertThat(client.get(id).orElseThrow().getMsg()).isEqualTo("xxxxxxxx");
            assertThat(List.of(client.remove(id), client.remove(id))).containsExactly(true, false);
        }
    }

    private Api keyed(String key) {
        return owner.with("Idempotency-Key", key);
    }

    private List<String> heard() {
        return owner.get("groups/mine/notifications").each("/type");
    }
}
