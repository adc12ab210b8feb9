package org.belfry.web.openapi;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Objects;
import org.belfry.service.platform.text.Documents;

/** Serves the OpenAPI document, which is merged from one file for each topic. It is YAML unless JSON is asked for. */
@WebServlet({"/openapi", "/api/v1/openapi", "/api/v1/openapi.json"})
public class OpenApiServlet extends HttpServlet {
    private static final long serialVersionUID = 1L;
    private static final ObjectMapper YAML = new YAMLMapper();
    private static final List<String> PARTS = List.of(
            // In resources/openapi.
            "common",
            "events",
            "catalog",
            "groups",
            "subscriptions",
            "targets",
            "deliveries",
            "status",
            "jobs",
            "rules",
            "owners");

    @Override
    protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException {
        ObjectNode document = YAML.createObjectNode();
        for (String part : PARTS) {
            try (InputStream in = OpenApiServlet.class.getResourceAsStream("/openapi/" + part + ".yaml")) {
                merge(document, YAML.readTree(in));
            }
        }
        // Relative to the document, as a proxy may have changed the scheme, the host and the start of the path.
        String root = request.getServletPath().equals("/openapi") ? "./" : "../../";
        document.findValues("servers").stream()
                .flatMap(JsonNode::valueStream)
                .forEach(server -> ((ObjectNode) server)
                        .put("url", root + server.get("url").asText().substring(1)));
        boolean json = request.getServletPath().endsWith(".json")
                || "json".equalsIgnoreCase(request.getParameter("format"))
                || Objects.toString(request.getHeader("Accept"), "").contains("application/json");
        response.setContentType(json ? "application/json" : "application/yaml");
        response.getOutputStream().write((json ? Documents.MAPPER : YAML).writeValueAsBytes(document));
    }

    private static void merge(ObjectNode whole, JsonNode part) {
        part.properties().forEach(field -> {
            if (whole.get(field.getKey()) instanceof ObjectNode shared) {
                merge(shared, field.getValue());
            } else {
                whole.set(field.getKey(), field.getValue());
            }
        });
    }
}
