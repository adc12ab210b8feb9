package org.belfry.web.deliveries;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.inject.Inject;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.belfry.BelfryException;
import org.belfry.service.access.Role;
import org.belfry.service.delivery.shell.ForemanHooks;
import org.belfry.service.platform.text.Documents;
import org.belfry.settings.LimitSettings;
import org.belfry.web.guard.Call;
import org.belfry.web.http.Bodies;
import org.belfry.web.http.Problem;

/** The routes of Foreman's shell hook proxy. They lie outside the REST API, where Foreman looks for them. */
@WebServlet("/shellhook/*")
public class ShellHookServlet extends HttpServlet {
    private static final long serialVersionUID = 1L;

    @Inject
    transient Call call;

    @Inject
    transient ForemanHooks hooks;

    @Override
    protected void service(HttpServletRequest request, HttpServletResponse response) throws IOException {
        String script = Objects.toString(request.getPathInfo(), "/").substring(1);
        String method = script.isEmpty() ? "GET" : "POST";
        try {
            call.caller().require(Role.SUPERADMIN);
            if (!request.getMethod().equals(method)) {
                response.setHeader("Allow", method);
                Problem.of(405, "This takes only " + method).send(response);
                return;
            }
            Object reply = script.isEmpty()
                    ? hooks.list()
                    : Map.of("run", hooks.start(script, arguments(request), body(request)));
            response.setContentType("application/json");
            response.getOutputStream().write(Documents.write(reply).getBytes(UTF_8));
        } catch (BelfryException e) {
            Problem.of(e).send(response);
        }
    }

    /** The container reads a header's bytes as Latin-1, and Foreman writes UTF-8. */
    private static List<String> arguments(HttpServletRequest request) {
        return IntStream.iterate(1, number -> number + 1)
                .mapToObj(number -> request.getHeader("X-Shellhook-Arg-" + number))
                .takeWhile(Objects::nonNull)
                .map(header -> new String(header.getBytes(ISO_8859_1), UTF_8))
                .toList();
    }

    private static byte[] body(HttpServletRequest request) throws IOException {
        return Bodies.read(request.getInputStream(), LimitSettings.EVENT_SIZE.get(), LimitSettings.EVENT_SIZE.key());
    }
}
