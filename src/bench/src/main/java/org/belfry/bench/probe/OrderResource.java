package org.belfry.bench.probe;

import jakarta.ejb.EJB;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import java.util.List;
import java.util.concurrent.ExecutionException;

/** How the outbox benchmark has orders placed in Belfry's server. */
@Path("orders")
@ApplicationScoped
public class OrderResource {
    private volatile OrderThreads threads = new OrderThreads(new NumberedEvents(List.of()));

    @EJB
    OrderService orders;

    /** Takes the sample events, a line each. */
    @POST
    @Path("samples")
    public void setSamples(String lines) {
        threads = new OrderThreads(new NumberedEvents(lines.lines().toList()));
    }

    /** Places orders, and answers with the times of their commits. */
    @POST
    @Path("{way: published|unpublished}/{first}/{count}/{perSecond}")
    public String place(
            @PathParam("way") String way,
            @PathParam("first") int first,
            @PathParam("count") int count,
            @PathParam("perSecond") int perSecond)
            throws InterruptedException, ExecutionException {
        OrderThreads.Transaction transaction =
                way.equals("published") ? orders::insertAndPublish : (number, event) -> orders.insert(number);
        return Times.format(threads.place(first, count, perSecond, transaction));
    }
}
