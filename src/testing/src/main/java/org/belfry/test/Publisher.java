package org.belfry.test;

import java.time.Clock;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.belfry.CommonBaseEvent;
import org.belfry.EventSink;
import org.belfry.internal.change.ChangeRules;
import org.belfry.internal.change.Stamper;

/** The sink in memory. */
final class Publisher implements EventSink {
    private final Stamper stamper = new Stamper(Clock.tick(Clock.systemUTC(), Duration.ofNanos(1000)));
    private final Transactions transactions;

    Publisher(Transactions transactions) {
        this.transactions = transactions;
    }

    @Override
    public String publish(CommonBaseEvent event) {
        return publish(Collections.singletonList(event)).get(0);
    }

    @Override
    public List<String> publish(List<CommonBaseEvent> events) {
        return transactions.inCurrent(transaction -> {
            ChangeRules.requireEvents(events);
            return events.stream().map(event -> store(transaction, event)).toList();
        });
    }

    @Override
    public String publishInNewTransaction(CommonBaseEvent event) {
        return transactions.inNew(transaction -> publish(event));
    }

    @Override
    public List<String> publishInNewTransaction(List<CommonBaseEvent> events) {
        return transactions.inNew(transaction -> publish(events));
    }

    private String store(Transaction transaction, CommonBaseEvent offered) {
        CommonBaseEvent stamped = stamper.stamp(offered);
        String id = Objects.requireNonNull(stamped.getGlobalInstanceId());
        transaction
                .lock(id)
                .ifPresentOrElse(
                        stored -> ChangeRules.requireRepeat(stored, offered),
                        () -> transaction.write(new Change(id, null, stamped, true)));
        return id;
    }
}
