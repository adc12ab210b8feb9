package org.belfry.acceptance.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.belfry.acceptance.harness.Api;
import org.belfry.acceptance.harness.OnSharedServer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Packed bodies, and bodies that their sender cannot shape. */
class BodiesTest extends OnSharedServer {
    private final Api packing = owner.with("Content-Encoding", "gzip");

    @Test
    void gzipIsUnpackedOnEveryRoute() throws IOException {
        assertThat(packing.post("events", gzip("{\"msg\": \"one\"}\n", "{\"msg\": \"two\"}\n"))
                        .expect(201)
                        .json()
                        .get("ids"))
                .hasSize(2);
        assertThat(packing.put("groups/g", gzip("{\"description\": \"d\"}")).text("/description"))
                .isEqualTo("d");
        String id = packing.with("ce-specversion", "1.0")
                .with("ce-id", "1")
                .with("ce-source", "/s")
                .with("ce-type", "t")
                .publish(gzip("{\"a\": 1}"));
        assertThat(owner.get("events/{}", id).text("/data/a")).isEqualTo("1");
    }

    @Test
    void badPackingIsRefused() throws IOException {
        byte[] whole = gzip("{\"msg\": \"m\"}");

        assertThat(packing.post("events", gzip(" ".repeat(33 << 20))).problem(413))
                .contains("request-size");
        assertThat(packing.post("events", "{\"msg\": \"m\"}").problem(400)).contains("gzip");
        packing.post("events", Arrays.copyOf(whole, whole.length - 4)).problem(400);
        assertThat(owner.with("Content-Encoding", "br")
                        .post("events", whole)
                        .expect(415)
                        .header("Accept-Encoding"))
                .isEqualTo("gzip");
        assertThat(owner.get("events?selector=@msg='m'").items()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"{\"action\":\"opened\",\"severity\":\"high\",\"price\":19.90}", "[1,2]", "\"text\""})
    void anyJsonBecomesTheDataOfOneEvent(String json) {
        String id = basic(owner)
                .with("Content-Type", "application/x-www-form-urlencoded")
                .post("events?as=Push", json)
                .expect(201)
                .text("/ids/0");

        assertThat(owner.get("events/{}", id).body()).contains("\"extensionName\":\"Push\"", "\"data\":" + json);
    }

    @Test
    void asNeedsANameAndOneJsonValue() {
        owner.post("events?as=", "{}").problem(400);
        for (String body : List.of("", "a=b", "{} {}", "1, \"severity\": 50")) {
            owner.post("events?as=Push", body).problem(400);
        }
    }

    @Test
    void basicWorksOnlyForSendersThatNeedItAndIsNeverAskedFor() {
        basic(server.admin()).get("/shellhook/").ok();
        basic(owner).get("/shellhook/").problem(403);
        basic(owner).get("events?as=x").problem(401);
        basic(owner).post("events", Map.of("msg", "m")).problem(401);
        assertThat(basic(owner.withToken("wrong"))
                        .post("events?as=x", "{}")
                        .expect(401)
                        .header("WWW-Authenticate"))
                .startsWith("Bearer");
    }

    private static Api basic(Api caller) {
        return caller.with(
                "Authorization",
                "Basic " + Base64.getEncoder().encodeToString(("any:" + caller.token()).getBytes(UTF_8)));
    }

    /** Each part is a member of its own, as when files are joined. */
    static byte[] gzip(String... parts) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        for (String part : parts) {
            try (OutputStream out = new GZIPOutputStream(packed)) {
                out.write(part.getBytes(UTF_8));
            }
        }
        return packed.toByteArray();
    }
}
