package org.belfry.example.shop;

import static java.util.Objects.requireNonNull;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import javax.sql.DataSource;
import org.belfry.CommonBaseEvent;
import org.belfry.EventNotification;
import org.belfry.jdbc.AppliedNotifications;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DataSourceUtils;
import org.springframework.jms.annotation.JmsListener;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** The projection: the warehouse's own copy of the orders, which only notifications change. */
@Service
public class PickingList {
    private final AppliedNotifications applied = new AppliedNotifications("picking-list");
    private final JdbcClient jdbc;
    private final DataSource dataSource;

    PickingList(JdbcClient jdbc, DataSource dataSource) {
        this.jdbc = jdbc;
        this.dataSource = dataSource;
    }

    public List<Order> orders() {
        return jdbc.sql("select * from shop_picking_list order by item, id")
                .query(Order.class)
                .list();
    }

    /** Spring commits the database, and then acknowledges the message. After a crash between the two it comes again. */
    @JmsListener(destination = "belfry.default.port.picking-list", concurrency = "4")
    @Transactional(rollbackFor = SQLException.class)
    public void onMessage(String body) throws SQLException {
        Connection connection = DataSourceUtils.getConnection(dataSource);
        for (EventNotification notification : EventNotification.listFromJson(body)) {
            if (applied.record(connection, notification) == AppliedNotifications.Result.NEW) {
                apply(notification);
            }
        }
    }

    private void apply(EventNotification notification) {
        CommonBaseEvent event = notification.getEvent();
        if (event == null) { // A REMOVE: the order was cancelled, or has left the group.
            jdbc.sql("delete from shop_picking_list where id = ?")
                    .param(notification.getGlobalInstanceId())
                    .update();
        } else {
            Order order = requireNonNull(event.getData(Order.class));
            jdbc.sql("""
                    insert into shop_picking_list (id, item, quantity) values (:id, :item, :quantity)
                    on conflict (id) do update set item = :item, quantity = :quantity""").paramSource(order).update();
        }
    }
}
