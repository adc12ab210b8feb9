package org.belfry;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.belfry.internal.event.Json;
import org.jspecify.annotations.Nullable;

/** What a reader needs to look the event's message up in a catalog and translate it. Immutable. */
public final class MsgDataElement extends EventPart {
    private static final long serialVersionUID = 1L;

    MsgDataElement(ObjectNode node) {
        super(node);
    }

    /** A message's id, and the name of the convention that the id follows. */
    public static MsgDataElement of(String msgId, String msgIdType) {
        return new MsgDataElement(Json.object().put("msgId", msgId).put("msgIdType", msgIdType));
    }

    /** A copy that names the catalog, its type, and the message's key in it. */
    public MsgDataElement withCatalog(String msgCatalog, String msgCatalogType, String msgCatalogId) {
        return new MsgDataElement(changed("msgCatalog", msgCatalog)
                .put("msgCatalogType", msgCatalogType)
                .put("msgCatalogId", msgCatalogId));
    }

    /** A copy with the values that fill the message's placeholders. */
    public MsgDataElement withTokens(String... tokens) {
        ObjectNode copy = changed("msgCatalogTokens", null);
        for (String token : tokens) {
            copy.withArrayProperty("msgCatalogTokens").addObject().put("value", token);
        }
        return new MsgDataElement(copy);
    }

    /** A copy that gives the language of the event's {@code msg}, such as {@code en-US}. */
    public MsgDataElement withLocale(@Nullable String msgLocale) {
        return new MsgDataElement(changed("msgLocale", msgLocale));
    }

    /** The values that fill the message's placeholders, in order. */
    public List<String> getMsgCatalogTokens() {
        return list(node.path("msgCatalogTokens"), token -> token.path("value").asText());
    }

    /** The language of the event's {@code msg}, such as {@code en-US}. */
    public @Nullable String getMsgLocale() {
        return text("msgLocale");
    }

    /** The message's id. */
    public @Nullable String getMsgId() {
        return text("msgId");
    }

    /** The name of the convention that the id follows. */
    public @Nullable String getMsgIdType() {
        return text("msgIdType");
    }

    /** The name of the catalog that holds the translations. */
    public @Nullable String getMsgCatalog() {
        return text("msgCatalog");
    }

    /** The catalog's format, such as {@code Java}. */
    public @Nullable String getMsgCatalogType() {
        return text("msgCatalogType");
    }

    /** The message's key in the catalog. */
    public @Nullable String getMsgCatalogId() {
        return text("msgCatalogId");
    }
}
