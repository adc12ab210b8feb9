package org.belfry.web.metrics;

import io.prometheus.metrics.model.snapshots.MetricSnapshot;
import jakarta.inject.Inject;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.belfry.BelfryException;
import org.belfry.service.access.Caller;
import org.belfry.service.access.Role;
import org.belfry.service.access.owner.Owners;
import org.belfry.web.guard.Call;
import org.belfry.web.http.Problem;

/** Answers Prometheus. A superadmin's token gets the node's and every owner's metrics, and any other only its own owner's. */
@WebServlet("/metrics")
public class MetricsServlet extends HttpServlet {
    private static final long serialVersionUID = 1L;

    @Inject
    transient Call call;

    @Inject
    transient Owners owners;

    @Inject
    transient OwnerMetrics ofOwners;

    @Inject
    transient NodeMetrics ofNode;

    @Override
    protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException {
        try {
            Caller caller = call.caller();
            caller.require(Role.CONSUMER);
            List<MetricSnapshot> metrics = new ArrayList<>();
            if (caller.has(Role.SUPERADMIN)) {
                metrics.addAll(ofNode.collect());
                metrics.addAll(ofOwners.collect(owners.keys()));
            } else {
                metrics.addAll(ofOwners.collect(List.of(caller.owner())));
            }
            response.setContentType(TextFormat.CONTENT_TYPE);
            response.getOutputStream().write(TextFormat.write(metrics));
        } catch (BelfryException e) {
            Problem.of(e).send(response);
        }
    }
}
