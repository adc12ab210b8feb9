package org.belfry.bench.admin;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.belfry.bench.harness.BenchRun;
import org.belfry.bench.harness.Http;
import org.belfry.bench.measure.Row;
import org.belfry.bench.measure.WallClockTimer;
import org.belfry.bench.workload.Group;
import org.belfry.internal.event.Json;

/** Applying a bundle of many groups, beside one with a tenth of them. Each goes to a new owner. */
public final class Bundle {
    private static final int WARM_UPS = 5;
    private static final int TURNS = 3;

    /** Once the large bundles have taken this long, more turns would add little. */
    private static final int ENOUGH_SECONDS = 20;

    private static final int TARGET = 12;
    private static final Map<String, String> JSON = Map.of("Content-Type", "application/json");

    private final Http api;
    private int owners;

    private Bundle(Http api) {
        this.api = api;
    }

    public static List<Row> run(BenchRun run) throws Exception {
        Bundle bundle = new Bundle(run.sharedServer().api());
        int few = run.size(500);
        int many = run.size(5000);
        for (int turn = 0; turn < WARM_UPS; turn++) {
            bundle.secondsToApply(few);
        }
        double[] small = new double[TURNS];
        double[] large = new double[TURNS];
        int turns = 0;
        for (; turns < TURNS && Arrays.stream(large).sum() < ENOUGH_SECONDS; turns++) {
            small[turns] = bundle.secondsToApply(few);
            large[turns] = bundle.secondsToApply(many);
        }
        double forFew = WallClockTimer.median(Arrays.copyOf(small, turns));
        double forMany = WallClockTimer.median(Arrays.copyOf(large, turns));
        run.profile("bundle", () -> {
            bundle.secondsToApply(many);
            return many;
        });
        double ratio = forMany / forFew;
        return List.of(new Row(
                        "Applying a bundle of 5,000 groups",
                        String.format(Locale.ROOT, "%.2f s", forMany),
                        String.format(Locale.ROOT, "500 groups: %.2f s", forFew),
                        String.format(Locale.ROOT, "%.1fx the time", ratio),
                        "")
                .against("at most " + TARGET + "x", ratio <= TARGET));
    }

    private double secondsToApply(int count) {
        Http owner = newOwner();
        ObjectNode bundle = Json.object().put("version", "1.0");
        ArrayNode groups = bundle.putArray("groups");
        for (Group group : Group.first(count)) {
            String name = "group-" + groups.size();
            groups.addObject().put("name", name).put("selector", group.selector());
        }
        String text = Json.write(bundle);
        long start = System.nanoTime();
        owner.send("PUT", "/rules", text, JSON);
        double seconds = (System.nanoTime() - start) / 1e9;
        int stored = Json.parse(owner.get("/rules")).path("groups").size();
        if (stored < count) {
            throw new IllegalStateException("Of " + count + " groups, the owner has " + stored);
        }
        return seconds;
    }

    private Http newOwner() {
        String key = "bundle-" + owners++;
        api.send("PUT", "/owners/" + key, "{\"name\": \"" + key + "\"}", JSON);
        String token = api.send("POST", "/tokens", """
                {"owner": "%s", "name": "admin", "roles": ["admin"]}""".formatted(key), JSON);
        return new Http(api.base(), Json.parse(token).path("token").asText());
    }
}
