package org.belfry.internal.event;

import com.fasterxml.jackson.annotation.JacksonAnnotationsInside;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.PropertyName;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.AnnotatedClass;
import com.fasterxml.jackson.databind.introspect.AnnotatedMember;
import com.fasterxml.jackson.databind.introspect.AnnotatedParameter;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import java.lang.annotation.Annotation;
import java.lang.reflect.Executable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells Jackson what an application's classes ask for, also when they do so through another JSON library. */
final class PayloadIntrospector extends JacksonAnnotationIntrospector {
    private static final long serialVersionUID = 1;

    @Override
    protected <A extends Annotation> @Nullable A _findAnnotation(Annotated annotated, Class<A> type) {
        A own = annotated.getAnnotation(type);
        return own != null ? own : BundledJackson.annotation(annotated, type);
    }

    @Override
    protected boolean _hasAnnotation(Annotated annotated, Class<? extends Annotation> type) {
        return _findAnnotation(annotated, type) != null;
    }

    @Override
    protected boolean _hasOneOf(Annotated annotated, Class<? extends Annotation>[] types) {
        return Stream.of(types).anyMatch(type -> _hasAnnotation(annotated, type));
    }

    @Override
    public boolean isAnnotationBundle(Annotation annotation) {
        return Stream.of(annotation.annotationType().getAnnotations())
                .anyMatch(meta -> meta.annotationType().getName().equals(JacksonAnnotationsInside.class.getName()));
    }

    @Override
    public boolean hasIgnoreMarker(AnnotatedMember member) {
        return super.hasIgnoreMarker(member) || JsonbAnnotations.isTransient(member);
    }

    /** Release 1.0.0 did not see a bundled {@code @JsonProperty}, so the events that it stored have the Java name. */
    @Override
    public List<PropertyName> findPropertyAliases(Annotated annotated) {
        List<PropertyName> aliases =
                new ArrayList<>(Objects.requireNonNullElse(super.findPropertyAliases(annotated), List.of()));
        if (BundledJackson.annotation(annotated, JsonProperty.class) != null) {
            aliases.add(PropertyName.construct(javaName(annotated)));
        }
        return aliases;
    }

    @Override
    public @Nullable Object findSerializer(Annotated annotated) {
        if (annotated instanceof AnnotatedClass) {
            if (ForeignTrees.isOne(annotated.getRawType())) {
                return new ForeignTrees.Writer();
            }
            JsonbAnnotations.warnOfIgnored(annotated.getRawType());
        }
        return super.findSerializer(annotated);
    }

    @Override
    public @Nullable Object findDeserializer(Annotated annotated) {
        return annotated instanceof AnnotatedClass && ForeignTrees.isOne(annotated.getRawType())
                ? new ForeignTrees.Reader(annotated.getRawType())
                : super.findDeserializer(annotated);
    }

    private static String javaName(Annotated annotated) {
        if (annotated instanceof AnnotatedParameter parameter && parameter.getMember() instanceof Executable creator) {
            return creator.getParameters()[parameter.getIndex()].getName();
        }
        String name = annotated.getName();
        return name.matches("set\\p{Lu}.*") ? Character.toLowerCase(name.charAt(3)) + name.substring(4) : name;
    }
}
