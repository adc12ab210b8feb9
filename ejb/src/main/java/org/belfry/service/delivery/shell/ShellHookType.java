package org.belfry.service.delivery.shell;

import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import java.util.concurrent.Executor;
import org.belfry.BelfryException.Reason;
import org.belfry.service.access.Role;
import org.belfry.service.delivery.sender.Sender;
import org.belfry.service.delivery.sender.SenderThreads;
import org.belfry.service.delivery.sender.SenderType;
import org.belfry.service.delivery.sender.TargetFields;
import org.jspecify.annotations.Nullable;

/** The target type {@code shell}. */
@Dependent
public class ShellHookType implements SenderType {
    private final Scripts scripts;
    private final Executor threads;

    @Inject
    ShellHookType(SenderThreads senderThreads) {
        this(Scripts.configured(), senderThreads);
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
        TargetFields target = TargetFields.ofTarget(given);
        new ShellHook(target, scripts, threads).close();
        // A subscription whose script has gone can still be disabled.
        if (!given.equals(stored)) {
            scripts.find(target.required("script"), Reason.INVALID);
        }
        return given.deepCopy();
    }

    @Override
    public Sender open(String owner, String subscription, ObjectNode stored) {
        return new ShellHook(TargetFields.ofTarget(stored), scripts, threads);
    }
}
