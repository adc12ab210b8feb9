package org.belfry.service.delivery.logfile;

import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.enterprise.context.Dependent;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.service.access.Role;
import org.belfry.service.delivery.sender.Sender;
import org.belfry.service.delivery.sender.SenderType;
import org.belfry.service.delivery.sender.TargetFields;
import org.belfry.settings.DeliverySettings;
import org.jspecify.annotations.Nullable;

/** The target type {@code log}. */
@Dependent
public class AuditLogType implements SenderType {
    @Override
    public String name() {
        return "log";
    }

    @Override
    public Role requiredRole() {
        return Role.SUPERADMIN;
    }

    @Override
    public ObjectNode accept(ObjectNode given, @Nullable ObjectNode stored) {
        if (!given.equals(stored)) {
            open("", "", given).close();
        }
        return given.deepCopy();
    }

    @Override
    public Sender open(String owner, String subscription, ObjectNode stored) {
        LogDirectory directory = new LogDirectory(
                DeliverySettings.AUDIT_LOG_DIR
                        .find()
                        .orElseThrow(() -> new BelfryException(
                                Reason.INVALID,
                                "Audit logs are off, because " + DeliverySettings.AUDIT_LOG_DIR.key() + " is unset")),
                DeliverySettings.AUDIT_LOG_SIZE.get(),
                DeliverySettings.AUDIT_LOG_KEEP.get());
        return new AuditLog(TargetFields.ofTarget(stored), directory, owner, subscription);
    }
}
