package org.belfry.bench.probe;

import jakarta.annotation.Resource;
import jakarta.ejb.EJB;
import jakarta.ejb.Stateless;
import java.sql.Connection;
import java.sql.SQLException;
import javax.sql.DataSource;
import org.belfry.CommonBaseEvent;
import org.belfry.EventSink;

/** The outbox benchmark's application in Belfry's server. Each method is an {@link OrderThreads.Transaction}. */
@Stateless
public class OrderService {
    @Resource(lookup = "jdbc/belfry")
    DataSource database;

    @EJB(lookup = EventSink.JNDI_NAME)
    EventSink sink;

    public long insertAndPublish(int number, String event) throws SQLException {
        insert(number);
        sink.publish(CommonBaseEvent.fromJson(event));
        return Times.now();
    }

    public long insert(int number) throws SQLException {
        try (Connection connection = database.getConnection()) {
            OrderTable.insert(connection, number);
        }
        return Times.now();
    }
}
