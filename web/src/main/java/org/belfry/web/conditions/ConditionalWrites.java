package org.belfry.web.conditions;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.core.HttpHeaders;
import java.util.function.Supplier;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.service.routing.reconcile.Reconciler;
import org.belfry.web.guard.Call;
import org.jspecify.annotations.Nullable;

/** Checks a request's preconditions and makes its change in one transaction, under the lock of the owner's rules. */
@ApplicationScoped
public class ConditionalWrites {
    @Inject
    Call call;

    @Inject
    Reconciler reconciler;

    /** {@code current} gives what a GET would, or refuses as NOT_FOUND. */
    public <T> T apply(HttpHeaders http, Supplier<Object> current, Supplier<T> change) {
        Preconditions conditions = Preconditions.of(http);
        if (conditions.isEmpty()) {
            return change.get();
        }
        return reconciler.locked(call.owner(), () -> {
            String tag = tagOf(current);
            conditions.require(tag, Preconditions.describe(tag));
            return change.get();
        });
    }

    public void run(HttpHeaders http, Supplier<Object> current, Runnable change) {
        apply(http, current, () -> {
            change.run();
            return true;
        });
    }

    private static @Nullable String tagOf(Supplier<Object> current) {
        try {
            return Preconditions.tagOf(current.get());
        } catch (BelfryException e) {
            if (e.getReason() != Reason.NOT_FOUND) {
                throw e;
            }
            return null;
        }
    }
}
