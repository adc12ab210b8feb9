package org.belfry.bench.probe;

import jakarta.annotation.Resource;
import jakarta.ejb.Stateless;
import jakarta.jms.ConnectionFactory;
import jakarta.jms.JMSContext;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.sql.SQLException;
import java.util.List;
import javax.sql.DataSource;

/** What a team would write by hand: one XA transaction inserts an event and sends it. */
@Stateless
@Path("xa")
public class XaBaseline {
    public static final String QUEUE = "bench.xa";

    @Resource(lookup = "jdbc/belfry")
    DataSource database;

    @Resource(lookup = "jms/belfry/ConnectionFactory")
    ConnectionFactory broker;

    @POST
    public void publish(String event) throws SQLException {
        PlainTable.insert(database, List.of(event));
        try (JMSContext jms = broker.createContext()) {
            jms.createProducer().send(jms.createQueue(QUEUE), event);
        }
    }
}
