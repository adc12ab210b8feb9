package org.belfry.web.status;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.inject.Inject;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import org.belfry.BelfryException;
import org.belfry.service.access.Caller;
import org.belfry.service.access.Role;
import org.belfry.service.access.owner.Owners;
import org.belfry.web.guard.Call;
import org.belfry.web.http.Problem;

/** Answers Prometheus. A superadmin's token gets every owner's metrics, and any other only its own owner's. */
@WebServlet("/metrics")
public class MetricsServlet extends HttpServlet {
    private static final long serialVersionUID = 1L;

    @Inject
    transient Call call;

    @Inject
    transient Owners owners;

    @Inject
    transient Metrics metrics;

    @Override
    protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException {
        try {
            Caller caller = call.caller();
            caller.require(Role.CONSUMER);
            String text = metrics.of(caller.has(Role.SUPERADMIN) ? owners.keys() : List.of(caller.owner()));
            response.setContentType(Exposition.CONTENT_TYPE);
            response.getOutputStream().write(text.getBytes(UTF_8));
        } catch (BelfryException e) {
            Problem.of(e).send(response);
        }
    }
}
