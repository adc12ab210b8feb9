/** What all benchmarks share: timing candidates side by side, and reporting the result. */
package org.belfry.bench.measure;
