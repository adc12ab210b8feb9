package org.belfry.bench.probe;

import java.util.List;

/** An endless series of events, made from the JSON text of some samples. */
public record NumberedEvents(List<String> samples) {
    /** The event with this sequence number. Each of the further fields is followed by a comma. */
    public String json(int number, String fields) {
        return "{\"sequenceNumber\":" + number + "," + fields
                + samples.get(number % samples.size()).substring(1);
    }
}
