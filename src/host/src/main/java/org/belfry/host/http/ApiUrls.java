package org.belfry.host.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.glassfish.grizzly.http.HttpRequestPacket;

/**
 * Rewrites the URLs of the REST API that the servlet container would misread. It decodes a path before it looks for
 * backslashes, semicolons and dot segments, so an id that might have one moves to the query, where the API takes it too.
 */
final class ApiUrls {
    private static final Pattern ITEM = Pattern.compile("(/api/v1/(?:events|definitions)/)([^/]+)(.*)");
    private static final Pattern PLAIN_ID = Pattern.compile("(?!\\.\\.?$)[\\w.:-]+");
    private static final Pattern RESERVED = Pattern.compile("[^\\w%]");
    private static final Pattern NOT_ASCII = Pattern.compile("[^\\p{ASCII}]");

    private ApiUrls() {}

    static void rewrite(HttpRequestPacket request) {
        String path = request.getRequestURIRef().getRequestURIBC().toString(ISO_8859_1);
        if (!path.startsWith("/api/v1/")) {
            return;
        }
        String query = request.getQueryStringDC().isNull()
                ? ""
                : escape(NOT_ASCII, request.getQueryStringDC().toString(ISO_8859_1));
        Matcher item = ITEM.matcher(path);
        if (item.matches() && !PLAIN_ID.matcher(item.group(2)).matches()) {
            byte[] plain = (item.group(1) + "-" + item.group(3)).getBytes(ISO_8859_1);
            request.getRequestURIRef().init(plain, 0, plain.length);
            query = "id=" + escape(RESERVED, item.group(2)) + (query.isEmpty() ? "" : "&" + query);
        }
        if (!query.isEmpty()) {
            request.getQueryStringDC().setBytes(query.getBytes(ISO_8859_1));
        }
    }

    /** Each character stands for one byte of the request line. */
    private static String escape(Pattern characters, String text) {
        return characters
                .matcher(text)
                .replaceAll(found -> "%%%02X".formatted((int) found.group().charAt(0)));
    }
}
