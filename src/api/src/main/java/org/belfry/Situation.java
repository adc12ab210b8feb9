package org.belfry;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.belfry.internal.event.Json;
import org.jspecify.annotations.Nullable;

/** What kind of thing happened: a category, and the attributes that CBE gives that category. Immutable. */
public final class Situation extends EventPart {
    private static final long serialVersionUID = 1L;

    Situation(ObjectNode node) {
        super(node);
    }

    /** A situation of a category such as {@code StartSituation} or {@code ReportSituation}. */
    public static Situation of(String categoryName) {
        return new Situation(Json.object().put("categoryName", categoryName));
    }

    /** A {@code ReportSituation} with a report category such as {@code STATUS}, {@code LOG} or {@code SECURITY}. */
    public static Situation report(String reportCategory) {
        return of("ReportSituation").with("reasoningScope", "EXTERNAL").with("reportCategory", reportCategory);
    }

    /** A copy with an attribute such as {@code successDisposition} set. Building the event checks the name. */
    public Situation with(String attribute, @Nullable String value) {
        return new Situation(changed(attribute, value));
    }

    /** The category, such as {@code StartSituation}. */
    public @Nullable String getCategoryName() {
        return text("categoryName");
    }

    /** An attribute such as {@code reasoningScope} or {@code reportCategory}. */
    public @Nullable String get(String attribute) {
        return text(attribute);
    }
}
