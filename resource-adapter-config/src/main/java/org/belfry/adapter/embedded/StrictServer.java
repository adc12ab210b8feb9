package org.belfry.adapter.embedded;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import org.apache.activemq.artemis.api.core.ActiveMQException;
import org.apache.activemq.artemis.api.core.ActiveMQIOErrorException;
import org.apache.activemq.artemis.api.core.Message;
import org.apache.activemq.artemis.core.config.Configuration;
import org.apache.activemq.artemis.core.io.IOCriticalErrorListener;
import org.apache.activemq.artemis.core.io.SequentialFileFactory;
import org.apache.activemq.artemis.core.paging.PagingStoreFactory;
import org.apache.activemq.artemis.core.paging.impl.PagingStoreFactoryNIO;
import org.apache.activemq.artemis.core.persistence.OperationContext;
import org.apache.activemq.artemis.core.persistence.StorageManager;
import org.apache.activemq.artemis.core.persistence.impl.journal.JournalStorageManager;
import org.apache.activemq.artemis.core.server.ServerSession;
import org.apache.activemq.artemis.core.server.plugin.ActiveMQServerMessagePlugin;
import org.apache.activemq.artemis.core.transaction.Transaction;
import org.belfry.adapter.config.BrokerConfig;
import org.belfry.adapter.tenant.TenantServer;
import org.jspecify.annotations.Nullable;

/**
 * An Artemis that confirms no message which it could not write. When a write to a page or to a large message's file
 * fails, as on a full disk, Artemis only begins to stop, and until it has stopped it tells senders that all is stored.
 */
final class StrictServer extends TenantServer {
    final SharedPorts sharedPorts;
    final ClientRedelivery redelivery;

    StrictServer(Configuration configuration, BrokerConfig config, Map<String, Integer> partitions) {
        super(configuration, config);
        configuration.registerBrokerPlugin(new RefusalAfterFailure());
        // First, so that the redelivery is asked only about a partition's own consumer.
        sharedPorts = new SharedPorts(this, partitions);
        configuration.registerBrokerPlugin(sharedPorts);
        redelivery = new ClientRedelivery(this, config.backoff());
        configuration.registerBrokerPlugin(redelivery);
    }

    @Override
    public OperationContext newOperationContext() {
        return new SessionContext(getExecutorFactory().getExecutor());
    }

    @Override
    protected PagingStoreFactory getPagingStoreFactory() {
        Configuration configuration = getConfiguration();
        // Throwing reaches the writer of the page, which then rolls back the transactions that it was writing for.
        IOCriticalErrorListener throwing = (cause, message, file) -> {
            ioCriticalErrorListener.onIOException(cause, message, file);
            throw new UncheckedIOException(new IOException(message, cause));
        };
        return new PagingStoreFactoryNIO(
                getStorageManager(),
                configuration.getPagingLocation(),
                configuration.getPageSyncTimeout(),
                scheduledPool,
                pageExecutorFactory,
                configuration.isJournalSyncNonTransactional(),
                throwing,
                configuration::isPurgePageFolders) {
            @Override
            protected SequentialFileFactory newFileFactory(String name) {
                return new CheckedFileFactory(new File(getDirectory(), name), throwing);
            }
        };
    }

    @Override
    protected StorageManager createStorageManager() {
        return new JournalStorageManager(
                getConfiguration(),
                getCriticalAnalyzer(),
                executorFactory,
                scheduledPool,
                ioExecutorFactory,
                ioCriticalErrorListener) {
            @Override
            protected void init(Configuration configuration, IOCriticalErrorListener listener) {
                super.init(configuration, listener);
                largeMessagesFactory = new CheckedFileFactory(configuration.getLargeMessagesLocation(), listener);
            }
        };
    }

    /** A large message's file is written before the message is sent on, so this sees its failure in time. */
    private final class RefusalAfterFailure implements ActiveMQServerMessagePlugin {
        @Override
        public void beforeSend(
                ServerSession session,
                @Nullable Transaction transaction,
                Message message,
                boolean direct,
                boolean noAutoCreate)
                throws ActiveMQException {
            if (ioCriticalErrorListener.isPreviouslyFailed()) {
                ActiveMQException refusal = new ActiveMQIOErrorException("The broker cannot write to its disk");
                if (transaction != null) {
                    transaction.markAsRollbackOnly(refusal);
                }
                throw refusal;
            }
        }
    }
}
