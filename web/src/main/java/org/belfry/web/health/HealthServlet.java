package org.belfry.web.health;

import jakarta.enterprise.inject.Instance;
import jakarta.inject.Inject;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletContextEvent;
import jakarta.servlet.ServletContextListener;
import jakarta.servlet.annotation.WebListener;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.belfry.service.platform.text.Documents;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.HealthCheckResponse.Status;
import org.eclipse.microprofile.health.Readiness;

/** Serves the health checks beside the API on a server that has them only on its management port, as WildFly does. */
public class HealthServlet extends HttpServlet {
    private static final long serialVersionUID = 1L;

    @Inject
    @Readiness
    transient Instance<HealthCheck> readiness;

    /** Adds the servlet unless the server has added its own. */
    @WebListener
    public static class Installer implements ServletContextListener {
        @Override
        public void contextInitialized(ServletContextEvent event) {
            ServletContext context = event.getServletContext();
            if (context.getServletRegistrations().values().stream()
                    .flatMap(servlet -> servlet.getMappings().stream())
                    .noneMatch(path -> path.startsWith("/health"))) {
                context.addServlet("belfry-health", HealthServlet.class).addMapping("/health/*");
            }
        }
    }

    @Override
    protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException {
        switch (Objects.toString(request.getPathInfo(), "/")) {
            case "/", "/ready" -> send(readiness.stream().map(HealthCheck::call).toList(), response);
            case "/live", "/started" -> send(List.of(), response);
            default -> response.sendError(HttpServletResponse.SC_NOT_FOUND);
        }
    }

    private static void send(List<HealthCheckResponse> checks, HttpServletResponse response) throws IOException {
        boolean up = checks.stream().allMatch(check -> check.getStatus() == Status.UP);
        Map<String, Object> report = Map.of(
                "status",
                (up ? Status.UP : Status.DOWN).name(),
                "checks",
                checks.stream().map(HealthServlet::describe).toList());
        response.setStatus(up ? HttpServletResponse.SC_OK : HttpServletResponse.SC_SERVICE_UNAVAILABLE);
        response.setContentType("application/json");
        response.getOutputStream().write(Documents.write(report).getBytes(StandardCharsets.UTF_8));
    }

    private static Map<String, Object> describe(HealthCheckResponse check) {
        return Map.of(
                "name", check.getName(),
                "status", check.getStatus().name(),
                "data", check.getData().orElse(Map.of()));
    }
}
