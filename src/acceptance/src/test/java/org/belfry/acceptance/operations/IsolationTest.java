package org.belfry.acceptance.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.belfry.acceptance.harness.Waiting.eventually;

import java.io.IOException;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.belfry.acceptance.harness.Api;
import org.belfry.acceptance.harness.Json;
import org.belfry.acceptance.harness.OnSharedServer;
import org.belfry.acceptance.harness.Owner;
import org.belfry.acceptance.harness.Receiver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class IsolationTest extends OnSharedServer {
    private static final String ORDERS = "@extensionName = 'Order'";

    private final Owner other = server.newOwner();

    @Test
    void twoOwnersUseTheSameNamesAndIdsAndNeverMeet() {
        try (Receiver receiver = new Receiver()) {
            for (Owner each : List.of(owner, other)) {
                each.group("orders", ORDERS);
                Map<String, String> target = Map.of("type", "webhook", "url", receiver.url("/" + each.key()));
                each.put("subscriptions/hook", Map.of("group", "orders", "target", target))
                        .expect(201);
                each.publish(order("same-id", each.key()));
            }
            other.patch("events/same-id", Map.of("severity", 60)).ok();
            other.delete("events/same-id").ok();

            assertThat(owner.get("events/same-id").ok().text("/msg")).isEqualTo(owner.key());
            assertThat(owner.get("events?group=orders").each("/revision")).containsExactly("1");
            assertThat(owner.get("groups/orders/notifications").each("/event/msg"))
                    .containsExactly(owner.key());
            assertThat(other.get("groups/orders/notifications").each("/type"))
                    .containsExactly("CREATE", "UPDATE", "REMOVE");
            assertThat(receiver.await(4))
                    .filteredOn(request -> request.uri().getPath().equals("/" + owner.key()))
                    .extracting(request -> request.json().at("/event/msg").asText())
                    .containsExactly(owner.key());

            other.delete("subscriptions/hook").ok();
            other.delete("groups/orders").ok();
            other.delete("events?everything=true").ok();
            eventually(() -> assertThat(owner.get("subscriptions/hook/deliveries?state=delivered")
                            .items())
                    .hasSize(1));
            owner.get("events/same-id").ok();
        }
    }

    @Test
    void anothersThingsAnswerJustAsMissingOnesDo() {
        String job = fillWithSecrets(other);
        String token = other.get("tokens").text("/items/0/id");
        for (String call : List.of(
                "GET events/{} secret",
                "PATCH events/{} secret",
                "DELETE events/{} secret",
                "GET events/{}/trace secret",
                "GET groups/{} secret",
                "DELETE groups/{} secret",
                "GET groups/{}/notifications secret",
                "GET groups/{}/stream secret",
                "GET events?group={} secret",
                "GET subscriptions/{} secret",
                "DELETE subscriptions/{} secret",
                "GET subscriptions/{}/deliveries secret",
                "POST subscriptions/{}/retry secret",
                "GET definitions/{} secret",
                "DELETE definitions/{} secret",
                "GET schedules/{} secret",
                "DELETE schedules/{} secret",
                "GET jobs/{} " + job,
                "GET jobs/{}/output " + job,
                "POST jobs/{}/cancel " + job,
                "PATCH tokens/{} " + token,
                "DELETE tokens/{} " + token)) {
            String[] parts = call.split(" ", -1);
            String body = parts[0].equals("PATCH") ? "{}" : null;
            String missing =
                    owner.send(parts[0], Api.path(parts[1], "absent"), body).problem(404);
            assertThat(owner.send(parts[0], Api.path(parts[1], parts[2]), body).problem(404))
                    .isEqualTo(missing.replace("absent", parts[2]));
        }
        assertThat(owner.get("tokens?owner={}", other.key()).problem(403))
                .isEqualTo(owner.get("tokens?owner=absent").problem(403));
    }

    @Test
    void noListOrFigureShowsAnothersThings() {
        String job = fillWithSecrets(other);
        for (String path : List.of(
                "events",
                "groups",
                "groups/all/notifications",
                "subscriptions",
                "definitions",
                "schedules",
                "jobs",
                "tokens",
                "rules",
                "status",
                "/metrics",
                "/health",
                "/health/ready")) {
            assertThat(owner.get(path).ok().body()).as(path).doesNotContain("secret", other.key(), job);
        }
        assertThat(owner.get("queries/count?selector={}", ORDERS).text("/count"))
                .isEqualTo("0");
    }

    @Test
    @Timeout(120)
    void aStreamCarriesOnlyItsOwnersEvents() throws IOException, InterruptedException {
        owner.group("orders", ORDERS);
        other.group("orders", ORDERS);
        try (Stream<String> lines = Api.HTTP
                .send(owner.request("groups/orders/stream").build(), BodyHandlers.ofLines())
                .body()) {
            for (String id : List.of("first", "second")) {
                other.publish(order(id, "theirs"));
                owner.publish(order(id, "ours " + id));
            }
            assertThat(lines.filter(line -> line.startsWith("data: "))
                            .limit(2)
                            .map(line -> Json.parse(line.substring("data: ".length()))
                                    .at("/event/msg")
                                    .asText()))
                    .containsExactly("ours first", "ours second");
        }
    }

    @Test
    void anothersCursorOpensNothingOfTheirs() {
        other.publish(order("one", "secret"));
        String cursor = other.get("groups/all/notifications?limit=1").ok().text("/next");
        assertThat(owner.get("groups/all/notifications?after={}", cursor).problem(410))
                .contains("from another group");
    }

    /** Returns the id of a job. */
    private static String fillWithSecrets(Owner holder) {
        holder.publish(order("secret", "secret"));
        holder.group("secret", ORDERS);
        holder.put("subscriptions/secret", Map.of("target", Map.of("type", "listener-port")))
                .ok();
        holder.put("definitions/secret", Map.of()).ok();
        holder.put("schedules/secret", Map.of("cron", "0 0 1 1 *", "type", "export"))
                .ok();
        return holder.post("jobs", Map.of("type", "export")).ok().text("/id");
    }

    private static Map<String, String> order(String id, String msg) {
        return Map.of("globalInstanceId", id, "extensionName", "Order", "msg", msg);
    }
}
