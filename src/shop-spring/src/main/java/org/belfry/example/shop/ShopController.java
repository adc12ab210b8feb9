package org.belfry.example.shop;

import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.PositiveOrZero;
import jakarta.validation.constraints.Size;
import java.sql.SQLException;
import java.util.List;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** The REST API. */
@RestController
class ShopController {
    private final Orders orders;
    private final PickingList pickingList;

    ShopController(Orders orders, PickingList pickingList) {
        this.orders = orders;
        this.pickingList = pickingList;
    }

    /** What a customer asks for. */
    record OrderRequest(
            @NotBlank @Size(max = 200) String item,
            @PositiveOrZero int quantity) {}

    @PostMapping("orders")
    Order place(@Valid @RequestBody OrderRequest request) throws SQLException {
        return orders.place(request.item(), request.quantity());
    }

    @PutMapping("orders/{id}")
    Order change(@PathVariable String id, @Valid @RequestBody OrderRequest request) throws SQLException {
        return orders.change(new Order(id, request.item(), request.quantity()));
    }

    @DeleteMapping("orders/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void cancel(@PathVariable String id) throws SQLException {
        orders.cancel(id);
    }

    @GetMapping("picking-list")
    List<Order> pickingList() {
        return pickingList.orders();
    }
}
