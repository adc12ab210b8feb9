package org.belfry.internal.event;

import com.fasterxml.jackson.databind.introspect.AnnotatedMember;
import com.fasterxml.jackson.databind.introspect.AnnotatedMethod;
import com.fasterxml.jackson.databind.introspect.AnnotationMap;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.util.List;
import java.util.logging.Logger;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/**
 * The annotations of Jakarta JSON Binding, known by name because a client's JVM may lack them. Only
 * {@code @JsonbTransient} applies: the others would change the keys and values that stored selectors rely on.
 */
final class JsonbAnnotations {
    private static final Logger LOG = Logger.getLogger(JsonbAnnotations.class.getName());
    private static final String PACKAGE = "jakarta.json.bind.annotation";
    private static final String TRANSIENT = PACKAGE + ".JsonbTransient";

    /** Makes the warning appear once for each class. Its values are not used. */
    private static final ClassValue<Boolean> WARNED = new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
            List<String> ignored = ignored(type);
            if (!ignored.isEmpty()) {
                LOG.warning(() -> "Event data ignores " + String.join(", ", ignored) + " in " + type.getName()
                        + ". Jackson writes it, so use Jackson's annotations, such as @JsonProperty.");
            }
            return true;
        }
    };

    private JsonbAnnotations() {}

    /** On a setter the annotation only stops reading, so the property is still written. */
    static boolean isTransient(AnnotatedMember member) {
        AnnotationMap annotations = member.getAllAnnotations();
        if (annotations == null || (member instanceof AnnotatedMethod method && method.getParameterCount() > 0)) {
            return false;
        }
        return StreamSupport.stream(annotations.annotations().spliterator(), false)
                .flatMap(direct -> Stream.concat(
                        Stream.of(direct), Stream.of(direct.annotationType().getAnnotations())))
                .anyMatch(annotation -> annotation.annotationType().getName().equals(TRANSIENT));
    }

    static void warnOfIgnored(Class<?> type) {
        try {
            if (type.getClassLoader() != null) {
                WARNED.get(type);
            }
        } catch (NoClassDefFoundError e) {
            LOG.fine(() -> type.getName() + " names a class that is absent, so its annotations were not checked");
        }
    }

    private static List<String> ignored(Class<?> type) {
        return ForeignTrees.supertypes(type)
                .flatMap(parent -> Stream.of(
                        new AnnotatedElement[] {parent}, parent.getDeclaredFields(), parent.getDeclaredMethods()))
                .flatMap(Stream::of)
                .flatMap(element -> Stream.of(element.getAnnotations()))
                .map(Annotation::annotationType)
                .filter(found -> found.getPackageName().equals(PACKAGE)
                        && !found.getName().equals(TRANSIENT))
                .map(found -> "@" + found.getSimpleName())
                .distinct()
                .toList();
    }
}
