package org.belfry.host.http;

import java.io.CharConversionException;
import org.glassfish.grizzly.Connection;
import org.glassfish.grizzly.http.HttpHeader;
import org.glassfish.grizzly.http.HttpPacket;
import org.glassfish.grizzly.http.HttpProbe;
import org.glassfish.grizzly.http.HttpRequestPacket;
import org.glassfish.grizzly.http.Method;
import org.glassfish.grizzly.http.util.DataChunk;
import org.glassfish.grizzly.http.util.Header;
import org.glassfish.grizzly.http.util.HttpStatus;
import org.glassfish.grizzly.http.util.MimeHeaders;
import org.glassfish.grizzly.http.util.MimeHeaders.MaxHeaderCountExceededException;

/**
 * Says why the codec refuses a request, and has it refuse those that would fail later without a word. The codec calls
 * this once it has a request's headers, and treats an exception from here as one of its own.
 */
@SuppressWarnings("rawtypes") // Grizzly's interface has the raw type Connection.
final class RequestCheck extends HttpProbe.Adapter {
    private final ProblemWriter problems;

    RequestCheck(ProblemWriter problems) {
        this.problems = problems;
    }

    @Override
    public void onHeaderParseEvent(Connection connection, HttpHeader header, int size) {
        HttpRequestPacket request = (HttpRequestPacket) header;
        requireText(request.getHeaders());
        if (request.requiresAcknowledgement() && !"100-continue".equalsIgnoreCase(request.getHeader(Header.Expect))) {
            throw new Refusal(417, "The only expectation that the server meets is 100-continue");
        }
        if (Method.TRACE.equals(request.getMethod())) {
            throw new Refusal(501, "The server does not answer TRACE");
        }
        ApiUrls.rewrite(request);
        try {
            request.getRequestURIRef().getDecodedRequestURIBC();
        } catch (CharConversionException | RuntimeException e) {
            throw new Refusal(
                    400,
                    "The URL's path has a malformed percent escape, a backslash or a NUL, or leads above the root");
        }
    }

    @Override
    public void onErrorEvent(Connection connection, HttpPacket packet, Throwable failure) {
        if (packet instanceof HttpRequestPacket request
                && !request.getResponse().isCommitted()) {
            problems.replaceNextWrite(connection, explain(request, failure));
        }
    }

    /** The codec's own check is switched off, as it also refuses the bytes above ASCII, which HTTP allows. */
    private static void requireText(MimeHeaders headers) {
        for (int i = 0; i < headers.size(); i++) {
            DataChunk value = headers.getValue(i);
            if (!value.isNull() && value.toString().chars().anyMatch(c -> (c < ' ' && c != '\t') || c == 0x7F)) {
                throw new Refusal(400, "A header's value has a control character");
            }
        }
    }

    /** The codec tells most causes only by the words of an IllegalStateException. */
    private static Refusal explain(HttpRequestPacket request, Throwable failure) {
        String words = String.valueOf(failure.getMessage());
        if (failure instanceof Refusal refusal) {
            return refusal;
        } else if (request.getResponse().getStatus() == HttpStatus.HTTP_VERSION_NOT_SUPPORTED_505.getStatusCode()
                || request.getMethodDC().equals("PRI")) {
            return new Refusal(505, "This server speaks HTTP/1.1");
        } else if (words.contains("line is too large")) {
            return new Refusal(414, "The URL is too long");
        } else if (words.contains("header is too large") || failure instanceof MaxHeaderCountExceededException) {
            return new Refusal(431, "The headers are too long or too many");
        } else if (words.contains("header name") || words.contains("header value")) {
            return new Refusal(400, "A header has a character that HTTP does not allow there");
        } else if (request.getTransferEncoding() != null) {
            return new Refusal(400, "The body's chunked encoding is malformed");
        } else if ((request.getContentLength() > 0 || request.isChunked())
                && request.getMethod().getPayloadExpectation() == Method.PayloadExpectation.UNDEFINED) {
            return new Refusal(400, "A request with this method cannot have a body");
        }
        return new Refusal(
                400, "The request line is malformed, Host is missing, or Content-Length is malformed or contradicted");
    }
}
