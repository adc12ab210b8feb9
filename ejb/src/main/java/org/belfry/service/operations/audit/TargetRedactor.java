package org.belfry.service.operations.audit;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.belfry.service.platform.secret.SecretCipher;

/**
 * Makes a subscription's target fit for any consumer to read. Any text that an administrator wrote may hold a credential,
 * so only the fields listed here are shown, and a field that is added later is masked.
 */
final class TargetRedactor {
    private static final Set<String> SHOWN = Set.of(
            "/type",
            "/format",
            "/method",
            "/timeout",
            "/retries",
            "/deadOn",
            "/signature",
            "/secretOverlap",
            "/auth/type",
            "/auth/clientAuth",
            "/script",
            "/file");
    private static final Set<String> URLS = Set.of("/url", "/auth/tokenUrl");
    private static final Pattern ORIGIN = Pattern.compile("(?is)(https?://[\\w.:\\[\\]-]+)(?:[/?#].*)?");

    private TargetRedactor() {}

    static ObjectNode redact(ObjectNode target) {
        return redact(target, "").without("args");
    }

    private static ObjectNode redact(ObjectNode object, String parent) {
        ObjectNode copy = object.objectNode();
        for (Map.Entry<String, JsonNode> field : object.properties()) {
            String path = parent + "/" + field.getKey();
            JsonNode value = field.getValue();
            if (SHOWN.contains(path) || value.isNumber() || value.isBoolean() || value.isNull()) {
                copy.set(field.getKey(), value);
            } else if (value instanceof ObjectNode inner) {
                copy.set(field.getKey(), redact(inner, path));
            } else {
                Matcher url = ORIGIN.matcher(value.asText());
                copy.put(field.getKey(), URLS.contains(path) && url.matches() ? url.group(1) : SecretCipher.MASK);
            }
        }
        return copy;
    }
}
