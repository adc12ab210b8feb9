package org.belfry.cli.terminal;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.belfry.cli.home.Failure;
import org.belfry.internal.event.Json;

/** A command's results go to standard output, as text or as one JSON value a line, and remarks to standard error. */
public final class Output {
    private static final int ROWS_AT_ONCE = 1000;

    private final PrintWriter out;
    private final PrintWriter err;
    private final boolean json;

    /** The reader closed the pipe, as {@code head} does. The command ends silently. */
    public static final class Closed extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    public Output(PrintWriter out, PrintWriter err, boolean json) {
        this.out = out;
        this.err = err;
        this.json = json;
    }

    public boolean isJson() {
        return json;
    }

    /** Prints a list of any length, or tells a person that it is empty. */
    public void list(Stream<JsonNode> items, List<Column> columns, String ifEmpty) {
        Iterator<JsonNode> rest = items.iterator();
        if (!rest.hasNext() && !json) {
            remark(ifEmpty);
        }
        Table table = new Table(columns);
        while (rest.hasNext()) {
            List<JsonNode> some = new ArrayList<>();
            while (some.size() < ROWS_AT_ONCE && rest.hasNext()) {
                some.add(rest.next());
            }
            rows(table, some);
        }
    }

    /** Adds to a table that is still growing. */
    public void rows(Table table, List<JsonNode> items) {
        print(json ? items.stream().map(Json::write).toList() : table.lines(items));
    }

    /** Adds a table to a report for a person, after an empty line. Without items it prints nothing. */
    public void section(List<Column> columns, List<JsonNode> items) {
        if (!json && !items.isEmpty()) {
            say("");
            rows(new Table(columns), items);
        }
    }

    /** Prints one thing in full, a field a line. */
    public void details(JsonNode item) {
        Map<String, String> fields = new LinkedHashMap<>();
        flatten("", item, fields);
        int width = fields.keySet().stream().mapToInt(Text::width).max().orElse(0) + 2;
        result(
                item,
                fields.entrySet().stream()
                        .map(field ->
                                field.getKey() + " ".repeat(width - Text.width(field.getKey())) + field.getValue())
                        .toArray(String[]::new));
    }

    /** Prints the value for a script, or the lines for a person. */
    public void result(JsonNode value, String... lines) {
        print(json ? List.of(Json.write(value)) : List.of(lines));
    }

    /** Prints what only a person needs, where a script has the exit code. */
    public void say(String line) {
        print(json ? List.of() : List.of(line));
    }

    public void remark(String line) {
        err.println(Text.safe(line));
        err.flush();
    }

    public void print(List<String> lines) {
        lines.forEach(line -> out.append(Text.safe(line)).append('\n'));
        flush();
    }

    /** Prints a document whose own format has escaped it. */
    public void verbatim(String document) {
        out.append(document);
        flush();
    }

    private void flush() {
        // Both swallow I/O errors, and the writer does not see the stream's.
        if (out.checkError() || System.out.checkError()) {
            throw Files.isRegularFile(Path.of("/dev/stdout"))
                    ? new Failure("The output could not be written")
                    : new Closed();
        }
    }

    private static void flatten(String name, JsonNode value, Map<String, String> fields) {
        if (value.isObject()) {
            value.properties()
                    .forEach(field ->
                            flatten((name.isEmpty() ? "" : name + ".") + field.getKey(), field.getValue(), fields));
        } else if (value.path(0).isObject()) {
            for (int i = 0; i < value.size(); i++) {
                flatten(name + "[" + i + "]", value.path(i), fields);
            }
        } else if (!Text.of(value).isEmpty()) {
            fields.put(Text.safe(name), Text.of(value));
        }
    }
}
