package org.belfry.acceptance.operations;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.belfry.acceptance.harness.OnSharedServer;
import org.junit.jupiter.api.Test;

class TokenPatchTest extends OnSharedServer {
    private static final String EXPIRY = "2999-01-01T00:00:00Z";

    @Test
    void onlyANullTakesTheExpiryAwayAndOnlyAChangeIsAudited() {
        String id = owner.post("tokens", Map.of("name", "guest", "roles", List.of("consumer"), "expiresAt", EXPIRY))
                .expect(201)
                .text("/id");
        String token = "tokens/" + id;

        assertThat(owner.patch(token, "{}").ok().text("/expiresAt")).isEqualTo(EXPIRY);
        assertThat(owner.patch(token, Map.of("expiresAt", EXPIRY)).ok().text("/expiresAt"))
                .isEqualTo(EXPIRY);
        assertThat(owner.patch(token, Map.of("expires", EXPIRY)).problem(400)).contains("Unknown field 'expires'");
        assertThat(owner.patch(token, "{\"expiresAt\": null}").ok().json().hasNonNull("expiresAt"))
                .isFalse();

        assertThat(owner.get("events?selector={}", "data/entityId = '" + id + "'")
                        .each("/extensionName"))
                .containsExactly("belfry.token.created", "belfry.token.modified");
    }
}
