package org.belfry.example.shop;

import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.ext.ExceptionMapper;
import jakarta.ws.rs.ext.Provider;

/** Answers with 409. */
@Provider
public class OutOfStockMapper implements ExceptionMapper<OutOfStock> {
    @Override
    public Response toResponse(OutOfStock failure) {
        return Response.status(Response.Status.CONFLICT)
                .type(MediaType.TEXT_PLAIN)
                .entity(failure.getMessage())
                .build();
    }
}
