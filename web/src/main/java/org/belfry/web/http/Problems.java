package org.belfry.web.http;

import jakarta.ws.rs.ProcessingException;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.ext.ExceptionMapper;
import jakarta.ws.rs.ext.Provider;
import java.net.URISyntaxException;
import java.text.ParseException;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.belfry.BelfryException;
import org.belfry.service.platform.text.Ids;

/** Answers every failure with a problem document. What was not foreseen goes to the log, and not to the caller. */
@Provider
public class Problems implements ExceptionMapper<Throwable> {
    private static final Logger LOG = Logger.getLogger(Problems.class.getName());

    @Override
    public Response toResponse(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof BelfryException refusal) {
                return Problem.of(refusal).toResponse().build();
            }
            if (failure instanceof ProcessingException && cause instanceof ParseException) {
                return Problem.of(400, "A header is malformed: " + failure.getMessage())
                        .toResponse()
                        .build();
            }
            if (cause instanceof URISyntaxException) {
                return Problem.of(400, "The URL is malformed; percent-encode its parameters")
                        .toResponse()
                        .build();
            }
        }
        if (failure instanceof WebApplicationException http
                && http.getResponse().getStatus() < 500) {
            return Problem.of(http.getResponse().getStatus(), detail(http))
                    .toResponse()
                    .header(HttpHeaders.ALLOW, http.getResponse().getHeaderString(HttpHeaders.ALLOW))
                    .build();
        }
        String incident = Ids.random(6);
        LOG.log(Level.SEVERE, failure, () -> "A request failed; incident " + incident);
        return Problem.of(500, "An internal error; the server's log has it as incident " + incident)
                .toResponse()
                .build();
    }

    private static String detail(WebApplicationException http) {
        return switch (http.getResponse().getStatus()) {
            case 404 -> "There is no such route; /openapi lists them";
            case 405 -> "This route takes only " + http.getResponse().getHeaderString(HttpHeaders.ALLOW);
            case 406 -> "This route answers in none of the formats that Accept names; /openapi lists its formats";
            default -> String.valueOf(http.getMessage());
        };
    }
}
