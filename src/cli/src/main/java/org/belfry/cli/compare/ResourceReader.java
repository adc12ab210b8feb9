package org.belfry.cli.compare;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.belfry.internal.client.Call;
import org.belfry.internal.client.Rest;

/** Reads every stored resource that a token can see, and gives each a path such as groups/all. */
final class ResourceReader {
    private static final int PAGE = 1000;

    private final Rest rest;
    private final JsonNode holder;

    ResourceReader(Rest rest) {
        this.rest = rest;
        this.holder = rest.at("tokens", "current").get();
    }

    String owner() {
        return holder.path("owner").asText();
    }

    /**
     * @param cutoff groups count only the events created before it, so that new ones make no difference there
     * @param wanted whether to read a section
     */
    void walk(Instant cutoff, Predicate<String> wanted, BiConsumer<String, JsonNode> items) {
        Sections sections = new Sections(wanted, items);
        sections.list("groups", rest.at("groups"), "name");
        sections.list("subscriptions", rest.at("subscriptions"), "name");
        sections.list("definitions", rest.at("definitions"), "name");
        sections.list("schedules", rest.at("schedules"), "name");
        sections.list("tokens", rest.at("tokens"), "id");
        sections.list("jobs", rest.at("jobs"), "id");
        sections.list("parked", rest.at("inbox", "parked"), "id");
        if (holder.path("roles").valueStream().anyMatch(role -> role.asText().equals("superadmin"))) {
            sections.list("owners", rest.at("owners"), "key");
        }
        if (wanted.test("filter")) {
            items.accept("filter", rest.at("filter").get().path("drop"));
        }
        for (String name : wanted.test("dead") ? names("subscriptions") : List.<String>of()) {
            sections.list(
                    Difference.child("dead", name),
                    rest.at("subscriptions", name, "deliveries").with("state", "dead"),
                    "id");
        }
        for (String name : wanted.test("members") ? names("groups") : List.<String>of()) {
            Call count = rest.at("queries", "count").with("group", name).with("createdBefore", cutoff);
            items.accept(Difference.child("members", name), count.get().path("count"));
        }
        sections.list("events", rest.at("events"), "globalInstanceId");
    }

    private List<String> names(String list) {
        return rest.at(list)
                .with("limit", PAGE)
                .items()
                .map(item -> item.path("name").asText())
                .toList();
    }

    /** Warnings are not stored, and a newer version may find more. */
    private static JsonNode withoutWarnings(JsonNode item) {
        return item instanceof ObjectNode fields ? fields.without("warnings") : item;
    }

    private record Sections(Predicate<String> wanted, BiConsumer<String, JsonNode> items) {
        void list(String section, Call list, String key) {
            if (wanted.test(section)) {
                list.with("limit", PAGE)
                        .items()
                        .forEach(item -> items.accept(
                                Difference.child(section, item.path(key).asText()), withoutWarnings(item)));
            }
        }
    }
}
