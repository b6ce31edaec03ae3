package org.neo4jitem.procedure.memory;

import static java.util.stream.Collectors.joining;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.neo4jitem.annotation.Internal;
import org.neo4jitem.memory.ByteText;

/**
 * A call needs more memory than a setting allows. Neo4j's own error for this is transient, which would have drivers
 * retry a graph that can never fit, and it names only the first limit met, which need not be the lowest.
 */
@Internal
public final class MemoryRefusal extends IllegalStateException {
    private static final long serialVersionUID = 1;

    MemoryRefusal(long need, MemoryLimit met, List<MemoryLimit> configured) {
        super("The graph needs at least " + ByteText.of(need) + " of memory, but " + tooLow(need, met, configured)
                + ". Allow more in neo4j.conf, or choose a smaller graph; item.estimate tells the whole need.");
    }

    private static String tooLow(long need, MemoryLimit met, List<MemoryLimit> configured) {
        Stream<MemoryLimit> others = configured.stream()
                .filter(limit -> limit.bytes() < need && !limit.setting().equals(met.setting()));
        return Stream.concat(Stream.of(met), others)
                .sorted(Comparator.comparingLong(MemoryLimit::bytes))
                .map(MemoryLimit::text)
                .collect(joining(" and "));
    }
}
