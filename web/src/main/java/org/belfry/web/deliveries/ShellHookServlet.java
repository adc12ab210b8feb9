package org.belfry.web.deliveries;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.inject.Inject;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;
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
import org.belfry.web.http.HeaderText;
import org.belfry.web.http.Methods;
import org.belfry.web.http.Problem;
import org.belfry.web.memory.RequestBodies;

/** The routes of Foreman's shell hook proxy. They lie outside the REST API, where Foreman looks for them. */
@WebServlet("/shellhook/*")
public class ShellHookServlet extends HttpServlet {
    private static final long serialVersionUID = 1L;

    @Inject
    transient Call call;

    @Inject
    transient ForemanHooks hooks;

    @Inject
    transient RequestBodies bodies;

    @Override
    protected void service(HttpServletRequest request, HttpServletResponse response) throws IOException {
        String script = Objects.toString(request.getPathInfo(), "/").substring(1);
        String[] methods = script.isEmpty() ? new String[] {"GET", "HEAD"} : new String[] {"POST"};
        if (Methods.answerOthers(request, response, methods)) {
            return;
        }
        try {
            call.caller().require(Role.SUPERADMIN);
            Object reply = script.isEmpty()
                    ? hooks.list()
                    : Map.of("run", hooks.start(script, arguments(request), body(request)));
            response.setContentType("application/json");
            response.getOutputStream().write(Documents.write(reply).getBytes(UTF_8));
        } catch (BelfryException e) {
            Problem.of(e).send(response);
        }
    }

    private static List<String> arguments(HttpServletRequest request) {
        return IntStream.iterate(1, number -> number + 1)
                .mapToObj(number -> request.getHeader("X-Shellhook-Arg-" + number))
                .takeWhile(Objects::nonNull)
                .map(HeaderText::decode)
                .toList();
    }

    private byte[] body(HttpServletRequest request) throws IOException {
        InputStream body = bodies.admit(
                request.getInputStream(), request.getContentLengthLong(), request.getHeader("Content-Encoding"));
        return Bodies.read(body, LimitSettings.EVENT_SIZE.get(), LimitSettings.EVENT_SIZE.key());
    }
}
