package org.belfry.service.delivery.webhook;

import java.net.URI;
import java.util.Map;

/** An HTTP request, ready to send. The body goes as UTF-8; an empty one is left out. */
record WebhookRequest(String method, URI url, Map<String, String> headers, String body) {}
