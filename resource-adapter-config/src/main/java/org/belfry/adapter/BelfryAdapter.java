package org.belfry.adapter;

import jakarta.resource.ResourceException;
import jakarta.resource.spi.ActivationSpec;
import jakarta.resource.spi.BootstrapContext;
import jakarta.resource.spi.ResourceAdapterInternalException;
import jakarta.resource.spi.endpoint.MessageEndpointFactory;
import java.util.List;
import java.util.Objects;
import org.apache.activemq.artemis.api.core.TransportConfiguration;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;
import org.apache.activemq.artemis.ra.ActiveMQResourceAdapter;
import org.apache.activemq.artemis.ra.ConnectionFactoryProperties;
import org.belfry.adapter.config.BrokerConfig;
import org.belfry.adapter.config.Timeouts;
import org.belfry.adapter.listener.ListenerSpec;
import org.belfry.adapter.remote.RemoteService;
import org.belfry.adapter.work.WorkManagerExecutor;
import org.belfry.internal.link.Link;
import org.jspecify.annotations.Nullable;

/**
 * What the application server starts. Connection factories, and MDBs that name an ordinary destination, are left to
 * Artemis's adapter, which is pointed at the broker that Belfry's settings describe.
 */
public final class BelfryAdapter extends ActiveMQResourceAdapter {
    private static final long serialVersionUID = 1L;

    private transient volatile @Nullable Messaging messaging;

    @Override
    public void start(BootstrapContext context) throws ResourceAdapterInternalException {
        ArtemisLogs.reduceToWarnings();
        try {
            BrokerConfig config = BrokerConfig.fromSettings();
            Messaging started = Messaging.start(
                    config,
                    context.getTransactionSynchronizationRegistry(),
                    new WorkManagerExecutor(context.getWorkManager()));
            messaging = started;
            connectTo(started.transports(), config);
            super.start(context);
            Link.setBroker(started.broker());
            if (config.consumerOnly()) {
                Link.setService(new RemoteService(started.broker()));
            }
        } catch (RuntimeException | ResourceAdapterInternalException e) {
            stop();
            throw new ResourceAdapterInternalException("Belfry's broker did not start: " + e.getMessage(), e);
        }
    }

    private void connectTo(List<TransportConfiguration> transports, BrokerConfig config) {
        getProperties()
                .setParsedConnectorClassNames(transports.stream()
                        .map(TransportConfiguration::getFactoryClassName)
                        .toList());
        getProperties()
                .setParsedConnectionParameters(transports.stream()
                        .map(TransportConfiguration::getParams)
                        .toList());
        setUserName(config.user());
        setPassword(config.password());
        setUseMaskedPassword(false);
        setUseTopologyForLoadBalancing(false);
        if (config.location() instanceof BrokerConfig.External) {
            Timeouts timeouts = config.timeouts();
            setCallTimeout(timeouts.call().toMillis());
            setCallFailoverTimeout(timeouts.call().toMillis());
            setConnectionTTL(timeouts.connectionTtl().toMillis());
            setClientFailureCheckPeriod(timeouts.keepAlive().toMillis());
        }
        // Automatic recovery is for WildFly; other servers ask for the XA resources themselves.
        setUseAutoRecovery(false);
        setMinLargeMessageSize((int) Math.min(config.limits().largeMessageSize(), Integer.MAX_VALUE));
    }

    @Override
    public ActiveMQConnectionFactory newConnectionFactory(ConnectionFactoryProperties overrides) {
        return new DefaultLoginFactory(super.newConnectionFactory(overrides), getUserName(), getPassword());
    }

    @Override
    public void stop() {
        Link.setBroker(null);
        if (Link.service().orElse(null) instanceof RemoteService) {
            Link.setService(null);
        }
        super.stop();
        Messaging running = messaging;
        messaging = null;
        if (running != null) {
            running.close();
        }
    }

    @Override
    public void endpointActivation(MessageEndpointFactory endpoints, ActivationSpec spec) throws ResourceException {
        if (spec instanceof ListenerSpec listener && listener.bindsToBelfry()) {
            Objects.requireNonNull(messaging, "The adapter is not started")
                    .listeners()
                    .activate(endpoints, listener);
        } else {
            super.endpointActivation(endpoints, spec);
        }
    }

    @Override
    public void endpointDeactivation(MessageEndpointFactory endpoints, ActivationSpec spec) {
        Messaging running = messaging;
        if (running != null && spec instanceof ListenerSpec listener) {
            running.listeners().deactivate(listener);
        }
        super.endpointDeactivation(endpoints, spec);
    }
}
