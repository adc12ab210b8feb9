package org.belfry.web.rules;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import com.fasterxml.jackson.dataformat.yaml.YAMLGenerator;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.fasterxml.jackson.dataformat.yaml.YAMLParser;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.service.operations.bundle.Bundle;
import org.belfry.service.platform.text.Documents;
import org.belfry.settings.LimitSettings;
import org.belfry.web.http.Bodies;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;

/** Reads bundles from JSON or YAML, and writes them as YAML. */
final class BundleFiles {
    private static final YAMLFactory YAML = YAMLFactory.builder()
            .loaderOptions(unlimited())
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(YAMLParser.Feature.EMPTY_STRING_AS_NULL)
            .disable(YAMLGenerator.Feature.WRITE_DOC_START_MARKER)
            .disable(YAMLGenerator.Feature.SPLIT_LINES)
            .build();
    private static final YAMLMapper WRITER = new YAMLMapper(YAML);
    private static final ObjectReader READER =
            Documents.MAPPER.readerFor(Bundle.class).without(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    private BundleFiles() {}

    static Bundle read(InputStream body, boolean declaredYaml) throws IOException {
        String text = text(body);
        boolean json = !declaredYaml && text.stripLeading().startsWith("{");
        // Bound straight from the text, so that an unquoted version 1.10 does not become 1.1.
        try (JsonParser parser = json ? Documents.MAPPER.createParser(text) : YAML.createParser(withoutAliases(text))) {
            if (!nextDocument(parser)) {
                throw new BelfryException(Reason.INVALID, "The body must be a bundle, in JSON or YAML");
            }
            Bundle bundle = READER.readValue(parser);
            if (nextDocument(parser)) {
                throw new BelfryException(
                        Reason.INVALID,
                        "A bundle is one document, but a second one follows" + place(parser.currentTokenLocation()));
            }
            return bundle;
        } catch (JsonProcessingException e) {
            if (!json
                    && e instanceof JsonParseException syntax
                    && !e.getOriginalMessage().startsWith("Duplicate")) {
                throw YamlErrors.refusal(syntax, text);
            }
            throw Documents.refusal(e);
        }
    }

    /** Fields that are null are left out, as the file is for people. */
    static byte[] yaml(Bundle bundle) throws IOException {
        JsonNode tree = Documents.MAPPER.valueToTree(bundle);
        for (JsonNode list : tree) {
            for (JsonNode entry : list) {
                entry.properties().removeIf(field -> field.getValue().isNull());
            }
        }
        return WRITER.writeValueAsBytes(tree);
    }

    /** Passes over empty documents, such as a last line of three dashes starts. */
    private static boolean nextDocument(JsonParser parser) throws IOException {
        JsonToken token = parser.nextToken();
        while (token == JsonToken.VALUE_NULL || (token == JsonToken.VALUE_STRING && parser.getTextLength() == 0)) {
            token = parser.nextToken();
        }
        return token != null;
    }

    private static String text(InputStream body) throws IOException {
        byte[] bytes = Bodies.read(body, LimitSettings.REQUEST_SIZE.get(), LimitSettings.REQUEST_SIZE.key());
        // Windows PowerShell redirects output as UTF-16, with a byte-order mark.
        boolean wide = bytes.length > 1 && (bytes[0] == (byte) 0xFF || bytes[0] == (byte) 0xFE);
        try {
            return (wide ? UTF_16 : UTF_8)
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString()
                    .replaceFirst("^\uFEFF", "");
        } catch (CharacterCodingException e) {
            throw new BelfryException(Reason.INVALID, "The bundle is not UTF-8", e);
        }
    }

    /** Jackson would take an alias for a string that holds the anchor's name. */
    private static String withoutAliases(String yaml) throws IOException {
        try (YAMLParser parser = YAML.createParser(yaml)) {
            while (parser.nextToken() != null) {
                if (parser.isCurrentAlias()) {
                    throw new BelfryException(
                            Reason.INVALID,
                            "A bundle cannot use YAML aliases" + place(parser.currentTokenLocation())
                                    + ". Quote a value that starts with *");
                }
            }
        }
        return yaml;
    }

    private static String place(@Nullable JsonLocation at) {
        return at == null || at.getLineNr() < 1 ? "" : " (near line " + at.getLineNr() + ")";
    }

    /** The limit on requests has been applied by then. */
    private static LoaderOptions unlimited() {
        LoaderOptions options = new LoaderOptions();
        options.setCodePointLimit(Integer.MAX_VALUE);
        return options;
    }
}
