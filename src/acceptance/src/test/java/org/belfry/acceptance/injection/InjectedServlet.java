package org.belfry.acceptance.injection;

import jakarta.inject.Inject;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.belfry.CommonBaseEvent;
import org.belfry.EventAccess;
import org.belfry.EventCatalog;
import org.belfry.EventSink;
import org.belfry.NotificationHelper;

/** Uses each injected type, and answers with what it got. */
@WebServlet("/use")
public class InjectedServlet extends HttpServlet {
    private static final long serialVersionUID = 1L;

    @Inject
    transient EventSink sink;

    @Inject
    transient EventAccess access;

    @Inject
    transient EventCatalog catalog;

    @Inject
    transient NotificationHelper helper;

    @Inject
    transient NotificationHelper otherHelper;

    @Override
    protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException {
        String id = sink.publish(CommonBaseEvent.builder().msg("injected").build());
        helper.setEventSelector("@severity > 10");
        response.getWriter()
                .print(access.get(id).orElseThrow().getMsg() + ", defined: "
                        + catalog.get("NoSuchDefinition").isPresent() + ", other selector: "
                        + otherHelper.getEventSelector());
    }
}
