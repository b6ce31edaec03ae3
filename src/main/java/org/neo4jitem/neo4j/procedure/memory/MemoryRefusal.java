package org.neo4jitem.neo4j.procedure.memory;

import static java.util.stream.Collectors.joining;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.neo4jitem.memory.ByteText;

/**
 * A call needs more memory than a setting allows. Neo4j's own error for this is transient, which would have drivers
 * retry a graph that can never fit, and it names only the first limit met, which need not be the lowest.
 */
public final class MemoryRefusal extends IllegalStateException {
    private static final long serialVersionUID = 1;

    private final String shortage;

    /** {@code beside} is what else counts against the limit that was met. */
    MemoryRefusal(long need, long beside, MemoryLimit met, List<MemoryLimit> configured) {
        this(shortage(need, beside, met, configured), "choose a smaller graph");
    }

    private MemoryRefusal(String shortage, String remedy) {
        super(shortage + " Allow more in neo4j.conf, or " + remedy + "; item.estimate tells the whole need.");
        this.shortage = shortage;
    }

    /** The same refusal, for a need that something other than the graph's size has caused. */
    public MemoryRefusal withRemedy(String remedy) {
        return new MemoryRefusal(shortage, remedy);
    }

    private static String shortage(long need, long beside, MemoryLimit met, List<MemoryLimit> configured) {
        String amount = ByteText.of(need);
        String limits = ", but " + tooLow(need, met, configured) + ".";
        if (need > met.bytes()) {
            boolean looksEqual = amount.equals(ByteText.of(met.bytes()));
            return "The call needs " + (looksEqual ? "more than " : "at least ") + amount + " of memory" + limits;
        }
        return "The call needs at least " + amount + " of memory beside the "
                + ByteText.of(Math.max(beside, met.bytes() - need)) + " that the rest of its transaction "
                + (met.isShared() ? "and other transactions hold" : "holds") + limits;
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
