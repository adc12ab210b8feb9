package org.belfry.bench.probe;

import jakarta.annotation.Resource;
import jakarta.ejb.EJB;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.stream.Collectors;
import javax.sql.DataSource;

/** How the benchmarks drive the probe. */
@Path("/")
@ApplicationScoped
public class ProbeResource {
    @Resource(lookup = "jdbc/belfry")
    DataSource database;

    @EJB
    LocalBaseline local;

    @POST
    @Path("table")
    public void createTable() throws SQLException {
        PlainTable.create(database);
    }

    /** Does nothing, to measure the HTTP layer alone. */
    @POST
    @Path("nothing")
    public String answer(String event) {
        return Integer.toString(event.length());
    }

    /** Takes a line for each event. */
    @POST
    @Path("local")
    public void insertAndSend(String lines) throws SQLException {
        List<String> events = lines.lines().toList();
        local.insert(events);
        local.send(events);
    }

    /** Receives a thousand to a transaction, since opening a consumer drops what the last had fetched ahead. */
    @POST
    @Path("local/receive/{count}")
    public void receive(@PathParam("count") int count) {
        for (int left = count; left > 0; left -= 1000) {
            local.receive(Math.min(left, 1000));
        }
    }

    @GET
    @Path("arrived/{count}")
    public void await(@PathParam("count") int count) throws InterruptedException {
        ReceivedEvents.SHARED.await(count);
    }

    /** The timed events' delays in nanoseconds, a line each. */
    @POST
    @Path("delays")
    public String takeDelays() {
        return ReceivedEvents.SHARED.takeDelays().stream().map(String::valueOf).collect(Collectors.joining("\n"));
    }

    /** Gathers the statistics that autovacuum would within a minute. */
    @POST
    @Path("analyze")
    public void analyze() throws SQLException {
        try (Connection connection = database.getConnection();
                Statement statement = connection.createStatement()) {
            statement.execute("analyze event");
        }
    }

    /** A table's bytes on disk, with its indexes. */
    @GET
    @Path("size/{table: event|journal}")
    public String size(@PathParam("table") String table) throws SQLException {
        try (Connection connection = database.getConnection();
                Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery("select pg_total_relation_size('" + table + "')")) {
            row.next();
            return row.getString(1);
        }
    }
}
