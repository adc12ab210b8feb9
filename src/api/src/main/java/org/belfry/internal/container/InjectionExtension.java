package org.belfry.internal.container;

import jakarta.enterprise.context.Dependent;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Any;
import jakarta.enterprise.inject.Default;
import jakarta.enterprise.inject.spi.AfterBeanDiscovery;
import jakarta.enterprise.inject.spi.Bean;
import jakarta.enterprise.inject.spi.Decorator;
import jakarta.enterprise.inject.spi.Extension;
import jakarta.enterprise.inject.spi.ProcessBean;
import java.lang.reflect.Type;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import javax.naming.InitialContext;
import javax.naming.NamingException;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.EventAccess;
import org.belfry.EventCatalog;
import org.belfry.EventSink;
import org.belfry.NotificationHelper;
import org.belfry.NotificationHelperFactory;

/** Lets applications {@code @Inject} the API. An application's own bean of one of these types is used instead. */
public final class InjectionExtension implements Extension {
    private final Set<Type> applicationTypes = ConcurrentHashMap.newKeySet();

    /** Called by the server. */
    public InjectionExtension() {}

    void noteTypes(@Observes ProcessBean<?> event) {
        Bean<?> bean = event.getBean();
        if (!(bean instanceof Decorator) && bean.getQualifiers().contains(Default.Literal.INSTANCE)) {
            applicationTypes.addAll(bean.getTypes());
        }
    }

    void addBeans(@Observes AfterBeanDiscovery event) {
        BundledApiCheck.check(Thread.currentThread().getContextClassLoader());
        add(event, EventSink.class, () -> lookUp(EventSink.JNDI_NAME));
        add(event, EventAccess.class, () -> lookUp(EventAccess.JNDI_NAME));
        add(event, EventCatalog.class, () -> lookUp(EventCatalog.JNDI_NAME));
        add(event, NotificationHelper.class, NotificationHelperFactory::create);
        applicationTypes.clear();
    }

    /** The scope is dependent, so each injection point has a helper, and so a selector, of its own. */
    private <T> void add(AfterBeanDiscovery event, Class<T> type, Supplier<T> instances) {
        if (!applicationTypes.contains(type)) {
            event.<T>addBean()
                    .id(type.getName())
                    .types(type, Object.class)
                    .qualifiers(Default.Literal.INSTANCE, Any.Literal.INSTANCE)
                    .scope(Dependent.class)
                    .createWith(context -> instances.get());
        }
    }

    @SuppressWarnings({"BanJNDI", "TypeParameterUnusedInFormals"}) // The names are the API's constants.
    private static <T> T lookUp(String name) {
        try {
            return InitialContext.doLookup(name);
        } catch (NamingException e) {
            throw new BelfryException(
                    Reason.UNAVAILABLE, name + " cannot be injected, because Belfry is not deployed in this server", e);
        }
    }
}
