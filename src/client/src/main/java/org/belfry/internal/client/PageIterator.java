package org.belfry.internal.client;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Collections;
import java.util.Iterator;
import java.util.NoSuchElementException;

/** Walks a list page by page. Only {@code next} tells the end: a page before it may be short or empty. */
final class PageIterator implements Iterator<JsonNode> {
    private final Call call;
    private Iterator<JsonNode> page = Collections.emptyIterator();
    private boolean more = true;

    PageIterator(Call call) {
        this.call = call;
    }

    @Override
    public boolean hasNext() {
        while (!page.hasNext() && more) {
            JsonNode reply = call.get();
            String next = reply.path("next").textValue();
            page = reply.path("items").elements();
            more = next != null;
            call.with("after", next);
        }
        return page.hasNext();
    }

    @Override
    public JsonNode next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        return page.next();
    }
}
