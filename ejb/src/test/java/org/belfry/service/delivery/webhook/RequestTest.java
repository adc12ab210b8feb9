package org.belfry.service.delivery.webhook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.belfry.service.delivery.sender.Fixtures.AWKWARD;
import static org.belfry.service.delivery.sender.Fixtures.created;
import static org.belfry.service.delivery.sender.Fixtures.json;
import static org.belfry.service.delivery.sender.Fixtures.removed;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.stream.IntStream;
import org.belfry.internal.event.Json;
import org.belfry.service.delivery.sender.ParsedNotification;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RequestTest {
    @RegisterExtension
    final Receiver receiver = new Receiver();

    @Test
    void theDefaultBodyIsTheNotificationAndThePublishersIdsArePassedOn() {
        ParsedNotification parsed = created(AWKWARD);
        assertThat(body("{}", parsed)).isEqualTo(parsed.notification());
        assertThat(receiver.last().method()).isEqualTo("POST");
        assertThat(receiver.last().header("Content-Type")).isEqualTo("application/json");
        assertThat(receiver.last().header("X-Request-Id")).isEqualTo("req-1");
        assertThat(receiver.last().header("Belfry-Order")).isEqualTo("0000000000000007");
        assertThat(receiver.last().header("traceparent")).startsWith("00-0af76519");
        assertThat(receiver.last().header("tracestate")).isEqualTo("shop=a%1,edge=b");
    }

    @Test
    void everyPartCanBeATemplateAndIsEscapedForItsPlace() {
        var target = receiver.target("""
                {"url": "%s/{{event.msg}}?q={{event.msg}}", "method": "{{#eq type \\"CREATE\\"}}put{{/eq}}",
                 "headers": {"X-Msg": "{{event.msg}}", "X-Raw": "{{{event.msg}}}"},
                 "contentType": "application/x-www-form-urlencoded; for={{group}}", "template": "m={{event.msg}}"}""", receiver.url());
        receiver.send(target, created("a/b &\r\nX: é"));
        var request = receiver.last();
        assertThat(request.method()).isEqualTo("PUT");
        assertThat(request.url()).hasToString("/a%2Fb%20%26%0D%0AX%3A%20%C3%A9?q=a%2Fb%20%26%0D%0AX%3A%20%C3%A9");
        assertThat(request.header("X-Msg")).isEqualTo(request.header("X-Raw")).isEqualTo("a/b &%0D%0AX: %C3%A9");
        assertThat(request.header("Content-Type")).endsWith("for=alarms");
        assertThat(request.body()).isEqualTo("m=a%2Fb+%26%0D%0AX%3A+%C3%A9");
    }

    @Test
    void aValueCannotClimbThePath() {
        var target = receiver.target("{`url`: `%s/in/{{event.msg}}/x`}", receiver.url());
        assertThatThrownBy(() -> receiver.send(target, created(".."))).hasMessageContaining("'..'");
        assertThat(receiver.requests).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            DELETE | /hosts/{{event.msg}}                                 | 2 of the path of target.url is empty
            POST   | /hosts/{{event.msg}}/state?a=b                       | 2 of the path of target.url is empty
            POST   | /{{{event.msg}}}{{previous.nope}}                    | 1 of the path of target.url is empty
            POST   | /hosts/{{#if type}}{{event.msg}}{{/if}}              | is empty
            POST   | /hosts/{{default event.msg \\".\\"}}                  | is '.'
            DELETE | /hosts/{{#with event}}{{msg}}{{/with}}               | is empty
            DELETE | /hosts/{{#if event}}a{{else}}{{previous.no}}{{/if}}  | is empty
            """)
    void aPathSegmentThatNamesNothingIsNotSent(String method, String path, String complaint) {
        var target = receiver.target("{`method`: `%s`, `url`: `%s%s`}", method, receiver.url(), path);
        assertThatThrownBy(() -> receiver.send(target, removed())).hasMessageContainingAll(complaint, "use previous");
        assertThat(receiver.requests).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /hosts/{{default event.msg previous.msg}}/        | /hosts/old/
            /hosts//{{type}}?dir=/{{event.msg}}               | /hosts//REMOVE?dir=/
            /hosts{{#if event}}/{{event.msg}}{{/if}}          | /hosts
            /hosts/{{#if event}}{{event.msg}}{{/if}}          | /hosts/
            /{{#if event}}a{{else}}b/{{/if}}                  | /b/
            /hosts/all{{event.msg}}                           | /hosts/all
            """)
    void whatTheUrlLeavesEmptyOnPurposeIsSent(String path, String sent) {
        receiver.send(receiver.target("{`url`: `%s%s`}", receiver.url(), path), removed());
        assertThat(receiver.last().url()).hasToString(sent);
    }

    @Test
    void onlyATemplateThatNamesPreviousGetsIt() {
        assertThat(body("{}", removed()).has("previous")).isFalse();
        assertThat(body("{`template`: `[{{json this}}, {{json @root.previous.msg}}]`}", removed()))
                .containsExactly(removed().notification(), TextNode.valueOf("old"));
    }

    @Test
    void aCloudEventsOwnTraceIsPassedOnWhenTheCallHadNone() {
        ObjectNode notification = created("m").notification();
        notification
                .withObject("/event/cloudEvent")
                .put("traceparent", "00-" + "a".repeat(32) + "-" + "b".repeat(16) + "-01")
                .put("tracestate", "new=1," + "old=2,".repeat(200));
        body("{}", ParsedNotification.parse(notification.toString()));
        assertThat(receiver.last().header("traceparent")).startsWith("00-aaa");
        assertThat(receiver.last().header("tracestate"))
                .hasSizeBetween(500, 512)
                .matches("new=1(,old=2)+");
    }

    @ParameterizedTest
    @ValueSource(strings = {"x", "&", "a<", "🔔", "a🔔"})
    void longTextIsCutToWhatTheServiceTakes(String part) {
        ParsedNotification parsed = created(part.repeat(100_000));
        assertThat(body("{`format`: `slack`}", parsed).path("text").asText())
                .hasSizeBetween(39_900, 40_000)
                .containsPattern("[xa;🔔]… \\[\\d+ more characters]$");
        assertThat(body("{`format`: `servicenow`}", parsed)
                        .at("/records/0/description")
                        .asText())
                .hasSizeBetween(3900, 4000)
                .endsWith(" more characters]");
    }

    @Test
    void serviceNowsAdditionalInfoIsAlwaysAnObjectThatFits() {
        assertThat(additionalInfo(Json.parse("[1]"))).isEqualTo("{\"data\":[1]}");
        assertThat(additionalInfo(TextNode.valueOf("text"))).isEqualTo("{\"data\":\"text\"}");
        assertThat(additionalInfo(Json.object().put("log", "x".repeat(5000)).put("host", "h")))
                .isEqualTo("{\"host\":\"h\",\"belfry_omitted\":\"log\"}");
        ObjectNode many = Json.object();
        IntStream.range(0, 2000).forEach(i -> many.put("\"\"\"\"" + i, i));
        assertThat(additionalInfo(many)).hasSizeBetween(3000, 4000).contains("belfry_omitted");
    }

    @Test
    void aCloudEventHasTheNotificationsId() {
        JsonNode event = body("{`format`: `cloudevents`}", created("m"));
        assertThat(receiver.last().header("Content-Type")).isEqualTo("application/cloudevents+json");
        assertThat(event.path("id").asText()).isEqualTo("k-7");
        assertThat(event.path("type").asText()).isEqualTo("DiskFull");
        assertThat(event.path("belfryevent").asText()).isEqualTo("e1");
        assertThat(event.path("belfryfields").asText()).contains("\"severity\":50", "\"msg\":\"m\"");
        assertThat(body("{`format`: `cloudevents`}", removed()).path("type").asText())
                .isEqualTo("belfry.removed");
    }

    @Test
    void cbeIsTheEventsXml() {
        receiver.send(receiver.target("{`format`: `cbe`}"), created("a < b"));
        assertThat(receiver.last().body()).contains("<CommonBaseEvent", "globalInstanceId=\"e1\"", "a &lt; b");
        assertThat(receiver.last().header("Belfry-Notification-Type")).isEqualTo("CREATE");
    }

    @Test
    void slackGetsTextInWhichNoValueMentionsAnyone() {
        assertThat(body("{`format`: `slack`}", created("\"full\"\n<!channel>")))
                .isEqualTo(Json.object().put("text", ":red_circle: *DiskFull* on server1\n\"full\"\n&lt;!channel&gt;"));
        assertThat(body("{`format`: `slack`}", removed()))
                .isEqualTo(json("{`text`: `:white_check_mark: e1 has left alarms: *DiskFull*\\nold`}"));
    }

    @Test
    void awxGetsTheNotificationAsAnExtraVariable() {
        ParsedNotification parsed = created(AWKWARD);
        assertThat(body("{`format`: `awx`}", parsed).at("/extra_vars/belfry")).isEqualTo(parsed.notification());
    }

    @Test
    void serviceNowGetsAnEventThatARemovalClears() {
        JsonNode raised = body("{`format`: `servicenow`}", created(AWKWARD)).at("/records/0");
        assertThat(raised.path("description").asText()).isEqualTo(AWKWARD);
        assertThat(raised.path("severity").asText()).isEqualTo("1");
        assertThat(raised.path("resource").asText()).isEqualTo("shop");
        assertThat(Json.parse(raised.path("additional_info").asText()).has("mount"))
                .isTrue();
        JsonNode cleared = body("{`format`: `servicenow`}", removed()).at("/records/0");
        assertThat(cleared.path("severity").asText()).isEqualTo("0");
        assertThat(cleared.path("type").asText()).isEqualTo("DiskFull");
        assertThat(cleared.get("message_key")).isEqualTo(raised.get("message_key"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {`url`: null}                           | target.url is required
            {`url`: `ftp://127.0.0.1/`}             | target.url must start with http
            {`url`: `http://me:pw@127.0.0.1/`}      | target.url must not hold a user name
            {`url`: `http://127.0.0.1:99999/`}      | target.url has no valid host and port
            {`method`: `TRACE`}                     | target.method must be one of
            {`headers`: {`a b`: `c`}}               | target.headers.a b is not a valid header name
            {`headers`: {`Host`: `c`}}              | target.headers.Host is set by Belfry
            {`template`: `{{#if a}}`}               | target.template is not a valid template
            {`template`: `x`, `format`: `cbe`}      | target.format and target.template exclude each other
            {`secret`: `short`}                     | target.secret must be whsec_
            {`secret`: `********`}                  | target.secret is masked, but none is stored
            {`auth`: {`type`: `digest`}}            | target.auth.type must be one of
            {`tls`: {`ca`: `not PEM`}}              | target.tls.ca must be one or more certificates
            {`timeout`: `PT0S`}                     | target.timeout takes ISO 8601 durations
            {`retry`: []}                           | target.retry is not a known field
            """)
    void aWrongTargetIsRefusedByTheNameOfItsField(String fields, String complaint) {
        assertThatThrownBy(() -> receiver.open(receiver.target(fields))).hasMessageStartingWith(complaint);
    }

    private String additionalInfo(JsonNode data) {
        ParsedNotification parsed = created("m");
        parsed.notification().withObject("/event").set("data", data);
        return body("{`format`: `servicenow`}", parsed)
                .at("/records/0/additional_info")
                .asText();
    }

    private JsonNode body(String fields, ParsedNotification parsed) {
        assertThat(receiver.send(receiver.target(fields), parsed).error()).isNull();
        return Json.parse(receiver.last().body());
    }
}
