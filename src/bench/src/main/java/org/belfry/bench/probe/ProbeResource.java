package org.belfry.bench.probe;

import jakarta.annotation.Resource;
import jakarta.ejb.EJB;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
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
    @Path("tables")
    public void createTables() throws SQLException {
        PlainTable.create(database);
        OrderTable.create(database);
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

    /** Waits for these events, and answers with the times at which they arrived. */
    @GET
    @Path("receipts/{first}/{count}")
    public String receipts(@PathParam("first") int first, @PathParam("count") int count) throws InterruptedException {
        return Times.format(ReceivedEvents.SHARED.times(first, count));
    }

    @GET
    @Path("removed/{count}")
    public void awaitRemovals(@PathParam("count") int count) throws InterruptedException {
        ReceivedEvents.REMOVED.await(count);
    }

    /** Gathers the statistics that autovacuum would within a minute. */
    @POST
    @Path("analyze")
    public void analyze() throws SQLException {
        try (Connection connection = database.getConnection();
                Statement statement = connection.createStatement()) {
            statement.execute("analyze");
        }
    }

    /** The bytes on disk of the tables for events or for the journal, with their indexes. */
    @GET
    @Path("size/{kind: event|journal}")
    public String size(@PathParam("kind") String kind) throws SQLException {
        try (Connection connection = database.getConnection();
                PreparedStatement query = connection.prepareStatement(
                        "select sum(pg_total_relation_size(oid)) from pg_class where relkind = 'r' and starts_with(relname, ?)")) {
            query.setString(1, "belfry_" + kind);
            try (ResultSet row = query.executeQuery()) {
                row.next();
                return row.getString(1);
            }
        }
    }
}
