package org.belfry.service.operations.bundle;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import org.belfry.service.access.AdminChange;
import org.jspecify.annotations.Nullable;

/** What an import changed, or would change, and the warnings about the bundle's selectors. */
public record Diff(
        boolean applied,
        String previousVersion,
        String version,
        List<Change> changes,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> warnings) {
    /** One thing as the API shows it, before and after. */
    public record Change(
            String action,
            String kind,
            String name,
            @Nullable Object before,
            @Nullable Object after) {
        static Change of(AdminChange change) {
            String action = change.before() == null ? "create" : change.after() == null ? "delete" : "update";
            return new Change(action, change.kind(), change.name(), change.before(), change.after());
        }
    }
}
