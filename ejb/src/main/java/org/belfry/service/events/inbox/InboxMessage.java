package org.belfry.service.events.inbox;

import jakarta.jms.BytesMessage;
import jakarta.jms.JMSException;
import jakarta.jms.MapMessage;
import jakarta.jms.Message;
import jakarta.jms.ObjectMessage;
import jakarta.jms.StreamMessage;
import jakarta.jms.TextMessage;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Enumeration;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.belfry.internal.link.Addresses;
import org.jspecify.annotations.Nullable;

/**
 * An inbox message, free of JMS.
 *
 * @param headers the properties that matter, named as the HTTP headers that they stand for
 */
@SuppressWarnings("ArrayRecordComponent") // Messages are never compared, and a body may be large to copy.
record InboxMessage(String owner, @Nullable String messageId, Form form, Map<String, String> headers, byte[] body) {
    /** Text is kept as UTF-8, whatever encoding it declares. Other messages are never unpacked. */
    enum Form {
        TEXT,
        BYTES,
        OTHER
    }

    static InboxMessage of(Message message) throws JMSException {
        String owner = Objects.requireNonNullElse(
                message.getStringProperty(Addresses.OWNER_PROPERTY), Addresses.DEFAULT_OWNER);
        Map<String, String> headers = headers(message);
        Form form = Form.OTHER;
        byte[] body = null;
        if (message instanceof TextMessage text) {
            form = Form.TEXT;
            body = Objects.requireNonNullElse(text.getText(), "").getBytes(StandardCharsets.UTF_8);
        } else if (message instanceof BytesMessage) {
            form = Form.BYTES;
            body = message.getBody(byte[].class);
        } else if (headers.containsKey("ce-specversion") && hasNoBody(message)) {
            form = Form.BYTES;
        }
        return new InboxMessage(owner, message.getJMSMessageID(), form, headers, body == null ? new byte[0] : body);
    }

    @Nullable
    String contentType() {
        return headers.get("content-type");
    }

    private static Map<String, String> headers(Message message) throws JMSException {
        Map<String, String> headers = new HashMap<>();
        for (Enumeration<?> names = message.getPropertyNames(); names.hasMoreElements(); ) {
            String name = names.nextElement().toString();
            String header = name.toLowerCase(Locale.ROOT)
                    .replaceFirst("^(jms_amqp_|_amq_)?content[-_]?type$", "content-type")
                    .replaceFirst("^(ce_|cloudevents[:_])", "ce-")
                    .replaceFirst("^requestid$", "x-request-id");
            Object value = message.getObjectProperty(name);
            if (value != null && header.matches("content-type|ce-.+|x-request-id|traceparent|tracestate")) {
                String text =
                        value instanceof byte[] bytes ? Base64.getEncoder().encodeToString(bytes) : value.toString();
                // The reader expects HTTP's percent-encoding. Only a property with HTTP's own name has it already.
                boolean literal = header.startsWith("ce-") && !header.equalsIgnoreCase(name);
                headers.put(header, literal ? percentEncoded(text) : text);
            }
        }
        return headers;
    }

    private static String percentEncoded(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
    }

    private static boolean hasNoBody(Message message) {
        return !(message instanceof MapMessage || message instanceof StreamMessage || message instanceof ObjectMessage);
    }
}
