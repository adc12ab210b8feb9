package org.belfry.acceptance.application;

import jakarta.annotation.Resource;
import jakarta.ejb.EJB;
import jakarta.jms.Connection;
import jakarta.jms.ConnectionFactory;
import jakarta.jms.Queue;
import jakarta.jms.Session;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.transaction.Status;
import jakarta.transaction.UserTransaction;
import java.io.IOException;
import javax.naming.InitialContext;
import javax.sql.DataSource;
import org.belfry.CommonBaseEvent;
import org.belfry.EventAccess;
import org.belfry.EventSink;

/** POST makes one change in a transaction, and commits it or rolls it back. GET lists the server's threads. */
@WebServlet("/*")
public class ChangeServlet extends HttpServlet {
    public static final String EXTENSION = "TestEvent";
    private static final long serialVersionUID = 1;

    @EJB(lookup = EventSink.JNDI_NAME)
    transient EventSink sink;

    @EJB(lookup = EventAccess.JNDI_NAME)
    transient EventAccess access;

    @Resource(lookup = "jms/belfry/ConnectionFactory")
    transient ConnectionFactory broker;

    @Resource
    transient UserTransaction transaction;

    @Override
    protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException {
        for (Thread thread : Thread.getAllStackTraces().keySet()) {
            response.getWriter().println(thread.getName());
        }
    }

    @Override
    protected void doPost(HttpServletRequest request, HttpServletResponse response) throws IOException {
        try {
            transaction.begin();
            try {
                change(request);
                if (Boolean.parseBoolean(request.getParameter("commit"))) {
                    transaction.commit();
                }
            } finally {
                if (transaction.getStatus() != Status.STATUS_NO_TRANSACTION) {
                    transaction.rollback();
                }
            }
        } catch (Exception e) {
            response.setStatus(HttpServletResponse.SC_SERVICE_UNAVAILABLE);
            response.getWriter().println(e);
        }
    }

    private void change(HttpServletRequest request) throws Exception {
        WritePath path = WritePath.valueOf(request.getParameter("path"));
        String id = request.getParameter("id");
        int revision = Integer.parseInt(request.getParameter("revision"));
        int severity = Integer.parseInt(request.getParameter("severity"));
        if (path.books()) {
            book(id + " " + revision + " " + severity);
        }
        if (revision == 1) {
            create(
                    path,
                    CommonBaseEvent.builder()
                            .globalInstanceId(id)
                            .extensionName(EXTENSION)
                            .severity(severity)
                            .build());
        } else if (severity < 0) {
            access.remove(id);
        } else {
            access.update(id, event -> event.toBuilder().severity(severity).build());
        }
    }

    private void create(WritePath path, CommonBaseEvent event) throws Exception {
        if (path != WritePath.INBOX_AND_DATABASE) {
            sink.publish(event);
            return;
        }
        try (Connection connection = broker.createConnection();
                Session session = connection.createSession()) {
            Queue inbox = InitialContext.doLookup("jms/belfry/inbox");
            session.createProducer(inbox).send(session.createTextMessage(event.toJson()));
        }
    }

    private static void book(String entry) throws Exception {
        DataSource own = InitialContext.doLookup("jdbc/application");
        try (var connection = own.getConnection();
                var insert = connection.prepareStatement("insert into booking values (?)")) {
            insert.setString(1, entry);
            insert.executeUpdate();
        }
    }
}
