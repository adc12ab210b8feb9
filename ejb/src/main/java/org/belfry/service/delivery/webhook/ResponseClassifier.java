package org.belfry.service.delivery.webhook;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.apache.hc.client5.http.utils.DateUtils;
import org.belfry.service.delivery.sender.AttemptOutcome;
import org.belfry.service.delivery.sender.AttemptOutcome.Verdict;
import org.belfry.service.platform.secret.SecretCipher;
import org.jspecify.annotations.Nullable;

/** What a receiver's answer means. */
final class ResponseClassifier {
    private static final Duration LONGEST_WAIT = Duration.ofHours(24);

    private ResponseClassifier() {}

    /** The secrets are masked in what is kept of the body, since receivers often quote the request. */
    static AttemptOutcome classify(WebhookClient.Reply reply, Set<Integer> deadOn, List<String> secrets, Instant now) {
        String output = reply.body();
        for (String secret : secrets) {
            output = secret.isEmpty() ? output : output.replace(secret, SecretCipher.MASK);
        }
        output = output.substring(0, Math.min(output.length(), AttemptOutcome.OUTPUT_LIMIT));
        int status = reply.status();
        if (reply.isSuccess()) {
            return new AttemptOutcome(Verdict.DELIVERED, null, status, null, output, Duration.ZERO, false);
        }
        String answered =
                (reply.maybeFromProxy() ? "The receiver or the proxy" : "The receiver") + " answered " + status;
        if (deadOn.contains(status)) {
            String error = answered + ", which is in deadOn";
            return new AttemptOutcome(Verdict.IMPOSSIBLE, error, status, null, output, Duration.ZERO, status == 504);
        }
        Verdict verdict = switch (status) {
            case 410 -> Verdict.GONE;
            case 429, 502, 504 -> Verdict.OVERLOADED;
            case 503 -> reply.retryAfter() == null ? Verdict.FAILED : Verdict.OVERLOADED;
            default -> Verdict.FAILED;
        };
        String error = answered + (status / 100 == 3 ? ", and redirects are not followed" : "");
        return new AttemptOutcome(
                verdict, error, status, null, output, retryAfter(reply.retryAfter(), now), status == 504);
    }

    private static Duration retryAfter(@Nullable String header, Instant now) {
        if (header == null) {
            return Duration.ZERO;
        }
        Instant then = header.matches("\\d{1,12}")
                ? now.plusSeconds(Long.parseLong(header))
                : DateUtils.parseStandardDate(header);
        if (then == null || then.isBefore(now)) {
            return Duration.ZERO;
        }
        return then.isAfter(now.plus(LONGEST_WAIT)) ? LONGEST_WAIT : Duration.between(now, then);
    }
}
