package org.belfry.internal.event;

import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.AnnotatedMember;
import java.lang.annotation.Annotation;
import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the annotations of an application that bundles its own Jackson. They have the names of the server's
 * annotations but another class loader, so the server's Jackson would not see them.
 */
final class BundledJackson {
    private static final Logger LOG = Logger.getLogger(BundledJackson.class.getName());
    private static final String JACKSON = "com.fasterxml.jackson.";

    private BundledJackson() {}

    /** The application's annotation of this name, as an instance of the server's type. */
    static <A extends Annotation> @Nullable A annotation(Annotated annotated, Class<A> type) {
        Class<?> owner =
                annotated instanceof AnnotatedMember member ? member.getDeclaringClass() : annotated.getRawType();
        Class<?> bundled = load(type.getName(), owner.getClassLoader());
        if (bundled == null || bundled == type) {
            return null;
        }
        Annotation found = annotated.getAnnotation(bundled.asSubclass(Annotation.class));
        return found == null ? null : type.cast(proxy(found, type));
    }

    private static Object proxy(Annotation bundled, Class<?> type) {
        return Proxy.newProxyInstance(
                type.getClassLoader(), new Class<?>[] {type}, (self, method, arguments) -> switch (method.getName()) {
                    case "annotationType" -> type;
                    case "equals" -> self == arguments[0];
                    default -> element(bundled, method);
                });
    }

    private static Object element(Annotation bundled, Method element) throws ReflectiveOperationException {
        Object value;
        try {
            value = bundled.annotationType().getMethod(element.getName()).invoke(bundled);
        } catch (NoSuchMethodException olderJackson) {
            return element.getDefaultValue();
        }
        Object converted = convert(value, element.getReturnType());
        if (converted == null) {
            LOG.warning(() -> "Event data ignores '" + element.getName() + "' of " + bundled
                    + ", which works only with the application's own copy of Jackson");
            return element.getDefaultValue();
        }
        return converted;
    }

    /** The value in the server's types, or null if it has no counterpart there. */
    private static @Nullable Object convert(Object value, Class<?> type) {
        if (value instanceof Annotation nested) {
            return proxy(nested, type);
        }
        if (value instanceof Enum<?> constant) {
            return Stream.of(type.getEnumConstants())
                    .filter(own -> ((Enum<?>) own).name().equals(constant.name()))
                    .findFirst()
                    .orElse(null);
        }
        if (value instanceof Object[] items) {
            Object[] converted = (Object[]) Array.newInstance(type.getComponentType(), items.length);
            for (int i = 0; i < items.length; i++) {
                Object item = convert(items[i], type.getComponentType());
                if (item == null) {
                    return null;
                }
                converted[i] = item;
            }
            return converted;
        }
        if (value instanceof Class<?> named && extendsJackson(named)) {
            return load(named.getName(), Annotated.class.getClassLoader());
        }
        return value;
    }

    private static boolean extendsJackson(Class<?> type) {
        return ForeignTrees.supertypes(type).anyMatch(parent -> parent.getName().startsWith(JACKSON));
    }

    private static @Nullable Class<?> load(String name, @Nullable ClassLoader loader) {
        try {
            return loader == null ? null : Class.forName(name, false, loader);
        } catch (ClassNotFoundException e) {
            return null;
        }
    }
}
