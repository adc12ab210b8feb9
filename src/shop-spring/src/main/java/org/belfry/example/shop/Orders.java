package org.belfry.example.shop;

import java.sql.SQLException;
import java.util.UUID;
import javax.sql.DataSource;
import org.belfry.CommonBaseEvent;
import org.belfry.jdbc.JdbcOutbox;
import org.springframework.http.HttpStatus;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DataSourceUtils;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.web.server.ResponseStatusException;

/**
 * Keeps one event for each order. Each method writes the row first, and then the outbox: the row's lock puts concurrent
 * changes of both in the same order.
 */
@Service
@Transactional(rollbackFor = SQLException.class) // By default, Spring commits after a checked exception.
public class Orders {
    private static final int STOCK = 1000;

    private final JdbcClient jdbc;
    private final DataSource dataSource;

    Orders(JdbcClient jdbc, DataSource dataSource) {
        this.jdbc = jdbc;
        this.dataSource = dataSource;
    }

    public Order place(String item, int quantity) throws SQLException {
        Order order = new Order(UUID.randomUUID().toString(), item, quantity);
        jdbc.sql("insert into shop_order (id, item, quantity) values (:id, :item, :quantity)")
                .paramSource(order)
                .update();
        outbox().publish(eventOf(order));
        reserveStock(order);
        return order;
    }

    public Order change(Order order) throws SQLException {
        int changed = jdbc.sql("update shop_order set item = :item, quantity = :quantity where id = :id")
                .paramSource(order)
                .update();
        if (changed == 0) {
            throw new ResponseStatusException(HttpStatus.NOT_FOUND, "There is no such order");
        }
        outbox().put(eventOf(order));
        reserveStock(order);
        return order;
    }

    public void cancel(String id) throws SQLException {
        if (jdbc.sql("delete from shop_order where id = ?").param(id).update() > 0) {
            outbox().remove(id);
        }
    }

    /** The outbox on the connection of the running transaction. */
    private JdbcOutbox outbox() {
        return new JdbcOutbox(DataSourceUtils.getConnection(dataSource));
    }

    /** An event named Order, with the order as its data. */
    private static CommonBaseEvent eventOf(Order order) {
        return CommonBaseEvent.of(order).toBuilder()
                .globalInstanceId(order.id())
                .build();
    }

    /** Stands for any later step that can fail. The rollback takes back the event together with the row. */
    private static void reserveStock(Order order) {
        if (order.quantity() > STOCK) {
            throw new ResponseStatusException(
                    HttpStatus.CONFLICT, "There are fewer than " + order.quantity() + " in stock");
        }
    }
}
