package org.belfry.service.delivery.shell;

import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import java.util.concurrent.Executor;
import org.belfry.BelfryException.Reason;
import org.belfry.service.access.Role;
import org.belfry.service.delivery.target.Courier;
import org.belfry.service.delivery.target.CourierType;
import org.belfry.service.delivery.target.Fields;
import org.belfry.service.delivery.target.Workers;
import org.jspecify.annotations.Nullable;

/** The target type {@code shell}. */
@Dependent
public class ShellHookType implements CourierType {
    private final Scripts scripts;
    private final Executor threads;

    @Inject
    ShellHookType(Workers workers) {
        this(Scripts.configured(), workers);
    }

    ShellHookType(Scripts scripts, Executor threads) {
        this.scripts = scripts;
        this.threads = threads;
    }

    @Override
    public String name() {
        return "shell";
    }

    @Override
    public Role requiredRole() {
        return Role.SUPERADMIN;
    }

    @Override
    public ObjectNode accept(ObjectNode given, @Nullable ObjectNode stored) {
        Fields target = Fields.ofTarget(given);
        new ShellHook(target, scripts, threads).close();
        // A subscription whose script has gone can still be disabled.
        if (!given.equals(stored)) {
            scripts.find(target.required("script"), Reason.INVALID);
        }
        return given.deepCopy();
    }

    @Override
    public Courier open(String owner, String subscription, ObjectNode stored) {
        return new ShellHook(Fields.ofTarget(stored), scripts, threads);
    }
}
