package org.belfry.example.shop;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.PositiveOrZero;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.NotFoundException;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.List;

/** The REST API. */
@Path("/")
@RequestScoped
@Consumes(MediaType.APPLICATION_JSON)
@Produces(MediaType.APPLICATION_JSON)
public class ShopResource {
    @Inject
    Orders orders;

    @Inject
    PickingList pickingList;

    /** What a customer asks for. */
    public record OrderRequest(
            @NotBlank @Size(max = 200) String item,
            @PositiveOrZero int quantity) {}

    @POST
    @Path("orders")
    public Order place(@NotNull @Valid OrderRequest request) {
        return orders.place(request.item(), request.quantity());
    }

    @PUT
    @Path("orders/{id}")
    public Order change(@PathParam("id") String id, @NotNull @Valid OrderRequest request) {
        return orders.change(new Order(id, request.item(), request.quantity())).orElseThrow(NotFoundException::new);
    }

    @DELETE
    @Path("orders/{id}")
    public void cancel(@PathParam("id") String id) {
        orders.cancel(id);
    }

    @GET
    @Path("picking-list")
    public List<Order> pickingList() {
        return pickingList.orders();
    }
}
