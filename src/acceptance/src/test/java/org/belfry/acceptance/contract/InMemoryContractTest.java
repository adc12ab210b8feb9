package org.belfry.acceptance.contract;

import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import org.belfry.EventAccess;
import org.belfry.EventSink;
import org.belfry.NotificationHelperFactory;
import org.belfry.test.InMemoryBelfry;

class InMemoryContractTest extends BelfryContract {
    private final InMemoryBelfry belfry = new InMemoryBelfry();

    @Override
    EventSink sink() {
        return belfry.sink();
    }

    @Override
    EventAccess access() {
        return belfry.access();
    }

    @Override
    void putGroup(String selector) {
        belfry.putGroup(ContractListener.GROUP, selector);
    }

    @Override
    void begin() {
        belfry.begin();
    }

    @Override
    void commit() {
        belfry.commit();
    }

    @Override
    void rollback() {
        belfry.rollback();
    }

    @Override
    <T> Future<T> onAnotherThread(Callable<T> work) {
        FutureTask<T> task = new FutureTask<>(work);
        new Thread(task).start();
        return task;
    }

    @Override
    void deliver() {
        ContractListener listener = new ContractListener();
        listener.helper = NotificationHelperFactory.create();
        belfry.deliver(ContractListener.GROUP, listener);
    }
}
