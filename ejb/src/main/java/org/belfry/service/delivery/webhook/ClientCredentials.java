package org.belfry.service.delivery.webhook;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.time.Clock;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.belfry.internal.event.Json;
import org.belfry.service.delivery.sender.LeaseCheck;
import org.belfry.service.delivery.sender.TargetFields;
import org.belfry.service.delivery.template.Escaping;

/** OAuth2's client credentials grant. A token is kept for nine tenths of its life, or until a receiver refuses it. */
final class ClientCredentials implements Credentials {
    private static final long LONGEST_LIFE_SECONDS = 86_400;

    private final WebhookRequest tokenRequest;
    private final Clock clock;
    private String header = "";
    private Instant renewAt = Instant.MIN;

    ClientCredentials(TargetFields auth, Clock clock) {
        this.clock = clock;
        String id = Escaping.FORM.apply(auth.required("clientId"));
        String secret = Escaping.FORM.apply(auth.required("clientSecret"));
        Map<String, String> headers = new HashMap<>(
                Map.of("Content-Type", "application/x-www-form-urlencoded", "Accept", "application/json"));
        StringBuilder form = new StringBuilder("grant_type=client_credentials");
        for (String name : List.of("scope", "audience")) {
            auth.text(name).ifPresent(value -> form.append("&" + name + "=" + Escaping.FORM.apply(value)));
        }
        if (auth.choice("clientAuth", List.of("basic", "body")).equals("basic")) {
            headers.put("Authorization", Credentials.basic(id, secret));
        } else {
            form.append("&client_id=" + id + "&client_secret=" + secret);
        }
        tokenRequest = new WebhookRequest(
                "POST", Urls.parse("target.auth.tokenUrl", auth.required("tokenUrl")), headers, form.toString());
    }

    @Override
    public synchronized String authorization(WebhookClient http) throws IOException {
        Instant now = clock.instant();
        if (!now.isBefore(renewAt)) {
            WebhookClient.Reply reply = http.exchange(tokenRequest, LeaseCheck.NONE);
            JsonNode grant = parse(reply.body());
            String token = grant.path("access_token").asText("");
            if (!reply.isSuccess() || !Credentials.isToken(token)) {
                // Of the reply, only the error code is sure to hold no secret.
                String code = grant.path("error").asText("");
                throw new IOException("The OAuth2 token endpoint answered " + reply.status() + " and gave no token"
                        + (code.matches("[a-z_]{1,40}") ? ": " + code : ""));
            }
            long life = Math.min(grant.path("expires_in").asLong(LONGEST_LIFE_SECONDS), LONGEST_LIFE_SECONDS);
            header = "Bearer " + token;
            renewAt = now.plusMillis(Math.max(life, 0) * 900);
        }
        return header;
    }

    @Override
    public synchronized boolean renew(String refused) {
        if (refused.equals(header)) {
            renewAt = Instant.MIN;
        }
        return true;
    }

    private static JsonNode parse(String body) {
        try {
            return Json.MAPPER.readTree(body);
        } catch (JsonProcessingException e) {
            return MissingNode.getInstance();
        }
    }
}
