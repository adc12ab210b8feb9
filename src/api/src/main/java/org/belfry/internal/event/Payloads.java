package org.belfry.internal.event;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.type.TypeFactory;
import com.fasterxml.jackson.databind.util.LRUMap;
import com.fasterxml.jackson.databind.util.LookupCache;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;

/** Turns applications' own objects into an event's {@code data}, and back. */
public final class Payloads {
    /**
     * Jackson caches every class it meets. This jar outlives the applications that use it, so one shared mapper would
     * keep each undeployed application in memory; a mapper in a ClassValue is collected with the class.
     */
    private static final ClassValue<ObjectMapper> MAPPERS = new ClassValue<>() {
        @Override
        protected ObjectMapper computeValue(Class<?> type) {
            LookupCache<Object, JavaType> types = new LRUMap<>(16, 200);
            return Json.MAPPER
                    .copy()
                    .setAnnotationIntrospector(new PayloadIntrospector())
                    .setTypeFactory(TypeFactory.defaultInstance().withCache(types))
                    .disable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS)
                    .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
                    .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);
        }
    };

    private Payloads() {}

    /** The value as JSON. Going through text gives exactly the tree that reading the stored event will give. */
    public static JsonNode write(Object value) {
        try {
            return Json.parse(MAPPERS.get(value.getClass()).writeValueAsString(value));
        } catch (JsonProcessingException e) {
            throw new BelfryException(
                    Reason.INVALID, "cannot write a " + value.getClass().getName() + " as JSON: " + e.getMessage(), e);
        }
    }

    /** The JSON as the given type. Fields that the type lacks are skipped, so that publishers can add some. */
    public static <T> T read(JsonNode value, Class<T> type) {
        try {
            return MAPPERS.get(type).readValue(Json.write(value), type);
        } catch (JsonProcessingException e) {
            throw new BelfryException(
                    Reason.INVALID, "the data cannot be read as a " + type.getName() + ": " + e.getMessage(), e);
        }
    }
}
