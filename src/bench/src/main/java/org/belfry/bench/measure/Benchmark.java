package org.belfry.bench.measure;

import java.util.List;

/** One measurement. It throws if its candidates did not do the same work, so that no such figure is ever printed. */
@FunctionalInterface
public interface Benchmark {
    /** Sets up, measures, checks and cleans up. */
    List<Row> run() throws Exception;
}
