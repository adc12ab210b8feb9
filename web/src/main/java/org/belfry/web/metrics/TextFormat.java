package org.belfry.web.metrics;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.model.snapshots.MetricSnapshot;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Prometheus's text format, as its client writes it but for two things that scripts written against release 1.0.0 may
 * rely on: a count is {@code 3} and not {@code 3.0}, and {@code owner} comes before {@code change}.
 */
final class TextFormat {
    static final String CONTENT_TYPE = PrometheusTextFormatWriter.CONTENT_TYPE;

    private static final PrometheusTextFormatWriter WRITER = PrometheusTextFormatWriter.create();
    private static final Pattern EVENT_LABELS = Pattern.compile("\\{(change=\"\\w+\"),([^}]+)}");

    private TextFormat() {}

    static byte[] write(List<MetricSnapshot> metrics) throws IOException {
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        WRITER.write(text, new MetricSnapshots(metrics));
        return text.toString(UTF_8)
                .lines()
                .map(line -> line.startsWith("belfry_") && !line.contains("_seconds{") ? asReleased(line) : line)
                .collect(Collectors.joining("\n", "", "\n"))
                .getBytes(UTF_8);
    }

    private static String asReleased(String line) {
        int value = line.lastIndexOf(' ') + 1;
        String series = line.substring(0, value);
        return (series.startsWith("belfry_events_total{")
                        ? EVENT_LABELS.matcher(series).replaceFirst("{$2,$1}")
                        : series)
                + new BigDecimal(line.substring(value)).stripTrailingZeros().toPlainString();
    }
}
