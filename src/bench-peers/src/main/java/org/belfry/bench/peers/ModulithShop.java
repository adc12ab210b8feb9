package org.belfry.bench.peers;

import java.sql.SQLException;
import javax.sql.DataSource;
import org.belfry.bench.probe.OrderTable;
import org.belfry.bench.probe.OrderThreads;
import org.belfry.bench.probe.Times;
import org.springframework.boot.Banner;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.autoconfigure.jms.artemis.ArtemisAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.context.annotation.Import;
import org.springframework.jdbc.datasource.DataSourceUtils;
import org.springframework.modulith.events.ApplicationModuleListener;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;

/** The shop on Spring Modulith, whose registry stores each event in the transaction and deletes it once it is sent. */
@EnableAutoConfiguration(exclude = ArtemisAutoConfiguration.class)
@Import({ModulithShop.OrderService.class, ModulithShop.Sender.class})
final class ModulithShop {
    static OrderThreads.Transaction start(DataSource database, OrderQueue queue) {
        return new SpringApplicationBuilder(ModulithShop.class)
                .web(WebApplicationType.NONE)
                .bannerMode(Banner.Mode.OFF)
                .properties(
                        "logging.level.root=WARN",
                        "spring.modulith.events.jdbc.schema-initialization.enabled=true",
                        "spring.modulith.events.completion-mode=DELETE",
                        "spring.modulith.moments.enabled=false",
                        "spring.task.execution.pool.core-size=16")
                .initializers(context -> {
                    context.getBeanFactory().registerSingleton("dataSource", database);
                    context.getBeanFactory().registerSingleton("queue", queue);
                })
                .run()
                .getBean(OrderThreads.Transaction.class);
    }

    record OrderPlaced(String event) {}

    static class OrderService implements OrderThreads.Transaction {
        private final DataSource database;
        private final ApplicationEventPublisher events;

        OrderService(DataSource database, ApplicationEventPublisher events) {
            this.database = database;
            this.events = events;
        }

        @Override
        @Transactional
        public long run(int number, String event) throws SQLException {
            OrderTable.insert(DataSourceUtils.getConnection(database), number);
            events.publishEvent(new OrderPlaced(event));
            return Times.now();
        }
    }

    static class Sender {
        private final OrderQueue queue;

        Sender(OrderQueue queue) {
            this.queue = queue;
        }

        /** Without a transaction, as Modulith's own senders are. */
        @ApplicationModuleListener(propagation = Propagation.NOT_SUPPORTED)
        public void on(OrderPlaced order) {
            queue.send(order.event());
        }
    }
}
