package org.belfry.acceptance.shops;

import static org.assertj.core.api.Assertions.assertThat;
import static org.belfry.acceptance.harness.Waiting.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import org.belfry.acceptance.harness.Api;
import org.belfry.acceptance.harness.Reply;

/** A caller of the REST API that both shops have. */
record Customer(Api shop) {
    static final int STOCK = 1000;

    Reply place(String item, int quantity) {
        return shop.post("/shop/orders", Map.of("item", item, "quantity", quantity));
    }

    Reply change(String id, String item, int quantity) {
        return shop.put("/shop/orders/" + id, Map.of("item", item, "quantity", quantity));
    }

    Reply cancel(String id) {
        return shop.delete("/shop/orders/" + id);
    }

    /** Uses every route of a shop that has no orders yet, and leaves it so. */
    void checkAnOrdersLife(Api belfry) {
        JsonNode placed = place("tea", 2).ok().json();
        String id = placed.path("id").asText();
        awaitPickingList(placed);

        place("coffee", STOCK + 1).expect(409);
        change(id, "tea", STOCK + 1).expect(409);
        change("missing", "tea", 1).expect(404);
        place("", 1).expect(400);
        awaitPickingList(change(id, "tea", 5).ok().json());
        assertThat(belfry.get("events/" + id).text("/revision")).isEqualTo("2");

        change(id, "tea", 0).ok();
        awaitPickingList();
        awaitPickingList(change(id, "tea", 1).ok().json());

        cancel(id).expect(204);
        awaitPickingList();
        belfry.get("events/" + id).expect(404);
    }

    private void awaitPickingList(JsonNode... orders) {
        eventually(() -> assertThat(shop.get("/shop/picking-list").ok().json()).containsExactly(orders));
    }
}
