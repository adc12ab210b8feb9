package org.belfry.acceptance.harness;

import java.util.List;
import java.util.stream.Stream;

/** What {@code /metrics} showed a caller. */
public record Scrape(List<String> lines) {
    public static Scrape of(Api caller) {
        return new Scrape(caller.get("/metrics").ok().body().lines().toList());
    }

    /** The samples of a metric that have all of these labels, each given as {@code name=value}. */
    public List<Double> values(String metric, String... labels) {
        return lines.stream()
                .filter(line -> line.startsWith(metric + "{") || line.startsWith(metric + " "))
                .filter(line ->
                        Stream.of(labels).allMatch(label -> line.contains(label.replaceFirst("=", "=\"") + '"')))
                .map(line -> Double.valueOf(line.substring(line.lastIndexOf(' ') + 1)))
                .toList();
    }

    /** Their sum, which is 0 if there are none. */
    public double sum(String metric, String... labels) {
        return values(metric, labels).stream().mapToDouble(Double::doubleValue).sum();
    }

    /** How many of a subscription's attempts were delivered, failed and dead. */
    public List<Integer> attempts(String subscription) {
        return Stream.of("delivered", "failed", "dead")
                .flatMap(outcome ->
                        values("belfry_delivery_attempts_total", "subscription=" + subscription, "outcome=" + outcome)
                                .stream())
                .map(Double::intValue)
                .toList();
    }
}
