package org.belfry.acceptance.openapi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.belfry.acceptance.harness.Waiting.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import io.swagger.v3.parser.OpenAPIV3Parser;
import io.swagger.v3.parser.core.models.SwaggerParseResult;
import jakarta.jms.JMSContext;
import java.io.InputStream;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Instant;
import java.util.List;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;
import org.belfry.acceptance.harness.Api;
import org.belfry.acceptance.harness.OnSharedServer;
import org.belfry.acceptance.harness.Receiver;
import org.belfry.acceptance.harness.Reply;
import org.belfry.acceptance.harness.Server;
import org.junit.jupiter.api.Test;

/** Draws every documented reply from a real server. An operation that is added fails this test until it is called here. */
class OpenApiTest extends OnSharedServer {
    private final JsonNode document =
            server.anonymous().get("openapi.json").ok().json();
    private final Contract contract = new Contract(document);

    @Test
    void theDocumentIsValid() {
        SwaggerParseResult parsed = new OpenAPIV3Parser()
                .readContents(server.anonymous().get("/openapi").ok().body());

        assertThat(parsed.getMessages()).isEmpty();
        assertThat(parsed.getOpenAPI().getPaths()).hasSize(document.get("paths").size());
        assertThat(document.findValuesAsText("operationId")).doesNotHaveDuplicates();
        assertThat(document.findValuesAsText("$ref"))
                .noneMatch(ref -> document.at(ref.substring(1)).isMissingNode());
    }

    @Test
    void aReplyThatDiffersIsCaught() {
        HttpResponse<?> reply = owner.get("groups/all").response();

        contract.check(reply, null, "{\"name\": 7}");
        contract.check(owner.get("queries/count").response(), null, "{\"count\": 1, \"surprise\": true}");

        assertThat(contract.faults())
                .anyMatch(fault -> fault.contains("/name"))
                .anyMatch(fault -> fault.contains("surprise"));
        assertThat(contract.unseen()).contains("GET /groups 200 application/json");
    }

    @Test
    void everyReplyIsAsDocumented() throws Exception {
        contract.requests("x")
                .forEach(request -> call(server.anonymous(), request.get(0), request.get(1), null)
                        .expect(401));
        try (Receiver receiver = new Receiver()) {
            groupsAndCatalog();
            subscriptions(receiver);
            events();
            feeds();
            deliveries(receiver);
            rulesAndStatus();
            jobs();
            inbox();
            access();
            shellHooks();
            removals();
        }

        assertThat(contract.faults()).isEmpty();
        assertThat(contract.unseen()).as("documented replies that no call drew").isEmpty();
    }

    private void groupsAndCatalog() {
        resource("groups", "disks", "{'selector': '@severity >= 50', 'description': 'Bad'}");
        resource("definitions", "Disk", "{'fields': {'severity': {'required': true, 'type': 'integer', 'min': 10}}}");
        resource(
                "schedules",
                "nightly",
                "{'cron': '30 2 * * *', 'type': 'purge', 'parameters': {'olderThan': 'P300D'}}");
        ok("PUT", "filter", "{'drop': '@severity = 1'}");
        get("filter");
    }

    private void subscriptions(Receiver receiver) {
        receiver.answer(request -> Receiver.Answer.of(request.body().contains("doomed") ? 500 : 204));
        ok(
                "PUT",
                "subscriptions/port",
                "{'group': 'disks', 'selector': '@priority > 5', 'target': {'type': 'listener-port', 'batch': 5}}");
        resource(
                "subscriptions",
                "hook",
                "{'group': 'disks', 'target': {'type': 'webhook', 'retries': [], 'url': '" + receiver.url("/")
                        + "', 'auth': {'type': 'bearer', 'token': 'sesame-street'}}}");
    }

    private void events() {
        ok(
                "POST",
                "events",
                "[{'globalInstanceId': 'a', 'extensionName': 'Disk', 'severity': 50, 'priority': 9, 'data': [1]},"
                        + " {'globalInstanceId': 'b', 'msg': 'doomed', 'severity': 60}]");
        call(
                        owner.with("Content-Type", "application/cloudevents+json"),
                        "POST",
                        "events?ids=keep",
                        "{'specversion': '1.0', 'id': '1', 'source': '/s', 'type': 't'}")
                .ok();
        call(
                        owner.with("Content-Type", "application/xml"),
                        "POST",
                        "events",
                        "<CommonBaseEvent msg='m'><x:y xmlns:x='urn:x'>z</x:y></CommonBaseEvent>")
                .ok();
        for (String type : List.of("json", "x-ndjson", "xml", "cloudevents-batch+json")) {
            call(owner.with("Accept", "application/" + type), "GET", "events?order=desc&limit=3", null)
                    .ok();
        }
        for (String type : List.of("json", "xml", "cloudevents+json")) {
            Api accepting = owner.with("Accept", "application/" + type);
            call(accepting, "GET", "events/a", null).ok();
            call(accepting, "PATCH", "events/a", "{'msg': '" + type + "'}").ok();
            call(accepting, "PUT", "events/put-" + type.charAt(0), "{'msg': 'one'}")
                    .expect(201);
            call(accepting, "PUT", "events/put-" + type.charAt(0), "{'msg': 'two'}")
                    .expect(200);
        }
        call(owner, "PUT", "events/dropped", "{'severity': 1}").expect(204);
        ok(
                "POST",
                "changes",
                "{'items': [{'key': '1', 'operation': 'remove', 'id': 'put-c'}, {'key': '2', 'operation': 'patch', 'id': 'put-c'}]}");
        get("events");
        get("queries/count?group=disks");
        get("queries/exists?olderThan=P1D");
        ok("POST", "selectors/explain", "{'selector': '@severity > 55', 'globalInstanceId': 'a'}");
        call(owner, "GET", "events/absent", null).expect(404);
        call(owner, "POST", "events", "{}").expect(400);
    }

    private void feeds() throws Exception {
        ok("POST", "events", "{'globalInstanceId': 'c', 'severity': 50}");
        ok("DELETE", "events/c", null);
        assertThat(get("groups/disks/notifications?wait=1").each("/type")).contains("CREATE", "UPDATE", "REMOVE");
        HttpResponse<InputStream> stream =
                Api.HTTP.send(owner.request("groups/disks/stream").build(), BodyHandlers.ofInputStream());
        stream.body().close();
        contract.check(stream, null, "");
    }

    private void deliveries(Receiver receiver) {
        eventually(() -> assertThat(owner.get("subscriptions/hook/deliveries").each("/state"))
                .contains("dead", "delivered"));
        get("subscriptions/hook/deliveries");
        get("subscriptions/port/deliveries?state=pending");
        List.of("a", "b", "c").forEach(id -> get("events/" + id + "/trace"));
        ok(
                "PATCH",
                "subscriptions/hook",
                "{'types': ['CREATE', 'UPDATE'], 'changed': ['@msg'], 'previous': true, 'target': {'deadOn': [422]}}");
        ok("POST", "subscriptions/hook/test", "{'type': 'UPDATE'}");
        ok("POST", "subscriptions/hook/preview", "{}");
        List.of("a", "c").forEach(id -> get("events/" + id + "/history"));
        get("events/a/trace?subscription=hook");
        String dead = "subscriptions/hook/deliveries/"
                + get("subscriptions/hook/deliveries?state=dead").text("/items/0/id");
        get(dead);
        ok("POST", dead + "/retry", null);
        ok("DELETE", dead, null);
        receiver.answer(204);
        ok("POST", "subscriptions/hook/retry", null);
        ok("POST", "subscriptions/hook/replay", "{'from': '" + Instant.now() + "'}");
    }

    private void rulesAndStatus() {
        String bundle = get("rules").body();
        call(owner.with("Accept", "application/yaml"), "GET", "rules", null).ok();
        ok(
                "POST",
                "rules/diff?prune=true",
                "{'version': '1.1', 'groups': [{'name': 'disks'}, {'name': 'new'}], 'definitions': []}");
        ok("PUT", "rules", bundle);
        get("status");
        call(server.admin(), "GET", "/metrics", null).ok();
    }

    private void jobs() {
        String export = "{'type': 'export', 'parameters': {'group': 'disks'}}";
        String id = call(owner, "POST", "jobs", export).expect(202).text("/id");
        eventually(() -> assertThat(get("jobs/" + id).text("/state")).isEqualTo("finished"));
        get("jobs/" + id + "/output");
        // These two replies need a job that has not ended yet, which a quick one may have.
        eventually(() -> {
            call(owner, "POST", "jobs", export).ok();
            String waiting = call(owner, "POST", "jobs", export).expect(200).text("/id");
            assertThat(waiting).isNotEqualTo(id);
        });
        eventually(() -> ok(
                "POST", "jobs/" + owner.post("jobs", export.replace('\'', '"')).text("/id") + "/cancel", null));
        get("jobs?type=export");
    }

    private void inbox() {
        ok("PUT", "definitions/Strict", "{'enforcement': 'refuse', 'fields': {'msg': {'required': true}}}");
        try (ActiveMQConnectionFactory broker = new ActiveMQConnectionFactory(server.brokerUrl());
                JMSContext jms = broker.createContext("token", owner.token())) {
            for (int i = 0; i < 2; i++) {
                jms.createProducer().send(jms.createQueue("belfry.inbox"), "{\"extensionName\": \"Strict\"}");
            }
        }
        eventually(() -> assertThat(owner.get("inbox/parked").items()).hasSize(2));
        assertThat(get("status").text("/parked")).isEqualTo("2");
        assertThat(owner.get("/metrics").body().lines())
                .contains("belfry_parked_messages{owner=\"" + owner.key() + "\"} 2");
        List<String> parked = get("inbox/parked").each("/id");
        get("inbox/parked/" + parked.get(0));
        ok("DELETE", "inbox/parked/" + parked.get(0), null);
        ok("DELETE", "definitions/Strict", null);
        ok("POST", "inbox/parked/" + parked.get(1) + "/retry", null);
    }

    private void access() {
        String path = "owners/" + Server.uniqueName("owner");
        call(server.admin(), "PUT", path, "{}").expect(201);
        call(server.admin(), "PUT", path, "{'name': 'Named'}").expect(200);
        call(server.admin(), "GET", path, null).ok();
        call(server.admin(), "GET", "owners", null).ok();
        String id = ok("POST", "tokens", "{'name': 'reader', 'roles': ['consumer']}")
                .text("/id");
        ok("PATCH", "tokens/" + id, "{'expiresAt': '2999-01-01T00:00:00Z'}");
        get("tokens");
        get("tokens/current");
        ok("DELETE", "tokens/" + id, null);
    }

    private void shellHooks() {
        String script = server.installHook(Server.uniqueName("quiet"), "cat >/dev/null");
        call(server.admin(), "GET", "/shellhook/", null).ok();
        call(server.admin(), "POST", "/shellhook/" + script, "{}").ok();
    }

    private void removals() {
        List.of(
                        "subscriptions/hook",
                        "subscriptions/port",
                        "events?group=disks&notify=false",
                        "groups/disks",
                        "schedules/nightly",
                        "filter")
                .forEach(path -> ok("DELETE", path, null));
    }

    /** Creates, replaces, reads and lists. */
    private void resource(String list, String name, String body) {
        call(owner, "PUT", list + "/" + name, body).expect(201);
        call(owner, "PUT", list + "/" + name, body).expect(200);
        get(list + "/" + name);
        get(list + "?limit=1");
        get(list);
    }

    private Reply get(String path) {
        return ok("GET", path, null);
    }

    private Reply ok(String method, String path, String body) {
        return call(owner, method, path, body).ok();
    }

    /** In the body, single quotes stand for double ones. */
    private Reply call(Api caller, String method, String path, String body) {
        String text = body == null ? null : body.replace('\'', '"');
        Reply reply = caller.send(method, path, text);
        contract.check(reply.response(), text, reply.body());
        return reply;
    }
}
