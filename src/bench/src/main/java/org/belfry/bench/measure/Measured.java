package org.belfry.bench.measure;

import java.util.Map;

/**
 * One turn of a contestant.
 *
 * @param rate events a second
 * @param cpuMillis the CPU time an event, by process
 */
public record Measured(String name, double rate, Map<String, Double> cpuMillis) {
    public double totalCpuMillis() {
        return cpuMillis.values().stream().mapToDouble(Double::doubleValue).sum();
    }
}
