package org.belfry.cli.compare;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.belfry.cli.terminal.Text;
import org.belfry.internal.event.Json;

/**
 * One place where two documents differ.
 *
 * @param path its keys with slashes between them, escaped as in a JSON pointer
 * @param before a missing node for what was added
 * @param after a missing node for what was removed
 */
public record Difference(String path, JsonNode before, JsonNode after) {
    private static final int LONGEST_VALUE = 120;

    /** The smallest parts that differ. The order of keys and the spelling of numbers do not count. */
    public static Stream<Difference> between(String path, JsonNode before, JsonNode after) {
        if (Json.same(before, after)) {
            return Stream.empty();
        }
        if (before.isObject() && after.isObject()) {
            return Stream.of(before, after)
                    .flatMap(object -> object.propertyStream().map(field -> field.getKey()))
                    .distinct()
                    .flatMap(key -> between(child(path, key), before.path(key), after.path(key)));
        }
        if (before.isArray() && after.isArray() && before.size() == after.size()) {
            return IntStream.range(0, before.size())
                    .boxed()
                    .flatMap(i -> between(child(path, i.toString()), before.path(i), after.path(i)));
        }
        return Stream.of(new Difference(path, before, after));
    }

    static String child(String path, String key) {
        return (path.isEmpty() ? "" : path + "/") + key.replace("~", "~0").replace("/", "~1");
    }

    public String line() {
        if (before.isMissingNode()) {
            return "+ " + path + ": " + spell(after);
        }
        return after.isMissingNode()
                ? "- " + path + ": " + spell(before)
                : "~ " + path + ": " + spell(before) + " -> " + spell(after);
    }

    ObjectNode toJson() {
        String change = before.isMissingNode() ? "added" : after.isMissingNode() ? "removed" : "changed";
        ObjectNode json = Json.object().put("change", change).put("path", path);
        json.set("before", before);
        json.set("after", after);
        return json.removeIf(JsonNode::isMissingNode);
    }

    private static String spell(JsonNode value) {
        return Text.clip(Json.write(value), LONGEST_VALUE);
    }
}
