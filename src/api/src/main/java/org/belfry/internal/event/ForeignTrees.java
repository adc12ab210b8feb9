package org.belfry.internal.event;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import java.io.IOException;
import java.io.StringReader;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The JSON trees of Jakarta JSON Processing and of an application's own Jackson, which would otherwise be written as
 * beans. They are known by name and exchanged as text, since this jar cannot link to their classes.
 */
final class ForeignTrees {
    private static final String JAKARTA = "jakarta.json.JsonValue";

    /** The root type of each library's trees, and the class that parses them. */
    private static final Map<String, String> PARSERS = Map.of(
            JAKARTA,
            "jakarta.json.Json",
            "com.fasterxml.jackson.databind.JsonNode",
            "com.fasterxml.jackson.databind.ObjectMapper",
            "tools.jackson.databind.JsonNode",
            "tools.jackson.databind.ObjectMapper");

    private ForeignTrees() {}

    static boolean isOne(Class<?> type) {
        return root(type).isPresent();
    }

    /** The type itself, and all that it extends or implements. */
    static Stream<Class<?>> supertypes(Class<?> type) {
        Stream<Class<?>> parents =
                Stream.concat(Stream.<Class<?>>of(type.getSuperclass()), Stream.of(type.getInterfaces()));
        return Stream.concat(Stream.of(type), parents.filter(Objects::nonNull).flatMap(ForeignTrees::supertypes));
    }

    private static Optional<Class<?>> root(Class<?> type) {
        return supertypes(type)
                .filter(parent -> parent != JsonNode.class && PARSERS.containsKey(parent.getName()))
                .findFirst();
    }

    /** Each of these libraries promises that {@code toString} gives JSON. */
    static final class Writer extends JsonSerializer<Object> {
        @Override
        public void serialize(Object tree, JsonGenerator out, SerializerProvider provider) throws IOException {
            out.writeRawValue(tree.toString());
        }
    }

    static final class Reader extends JsonDeserializer<Object> {
        private final Class<?> type;

        Reader(Class<?> type) {
            this.type = type;
        }

        @Override
        public Object deserialize(JsonParser in, DeserializationContext context) throws IOException {
            Object tree;
            try {
                tree = parse(Json.write(context.readTree(in)));
            } catch (ReflectiveOperationException e) {
                throw context.instantiationException(type, e);
            }
            return type.isInstance(tree)
                    ? tree
                    : context.reportInputMismatch(type, "the value is no %s", type.getSimpleName());
        }

        private Object parse(String json) throws ReflectiveOperationException {
            Class<?> root = root(type).orElseThrow();
            Class<?> parser = Class.forName(PARSERS.get(root.getName()), true, root.getClassLoader());
            if (root.getName().equals(JAKARTA)) {
                var create = parser.getMethod("createReader", java.io.Reader.class);
                return create.getReturnType()
                        .getMethod("readValue")
                        .invoke(create.invoke(null, new StringReader(json)));
            }
            return parser.getMethod("readTree", String.class)
                    .invoke(parser.getConstructor().newInstance(), json);
        }
    }
}
