package org.neo4jitem.search.guidance;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.clustering.Partition;
import org.neo4jitem.search.rules.SizeLimits;

/** The connected components of a graph, as far as they can hold a given number of communities. */
final class Components {
    /**
     * A component is small with under this share of a mean community's members, and under the next of the largest
     * component's.
     */
    private static final double OF_MEAN = 0.5;

    private static final double OF_LARGEST = 0.2;

    private final SizeLimits limits;
    private final Partition components;
    /** The members of each. */
    private final IntArray sizes;

    Components(Graph graph, SizeLimits limits, Arena arena, Workers workers) {
        this.limits = limits;
        components = Partition.components(graph, arena, workers);
        sizes = limits.counted().counts(components.members(arena, workers), arena, workers);
    }

    /** Refuses a count at which the communities could not hold the largest component, or would lack members. */
    void require(int count, int groupCount) {
        long fewest = fewest(groupCount);
        long most = Math.max(groupCount, room());
        if (count >= fewest && count <= most) {
            return;
        }
        String range = fewest > most
                ? "no number of them"
                : fewest == most ? "only " + most : "from " + fewest + " to " + most;
        String remedy = count < fewest ? "raise maxCommunitySize" : "lower minCommunitySize, or add relationship types";
        throw new CountOutOfRange("communityCount is " + count + ", but with communities of "
                + limits.least() + (limits.most() == Integer.MAX_VALUE ? " or more" : " to " + limits.most())
                + " connected members this graph allows " + range + ". "
                + (fewest > most ? "Remove it" : "Ask for such a number")
                + ", or " + remedy + ".");
    }

    /** The fewest communities that can hold the largest component and the groups. */
    long fewest(int groupCount) {
        return Math.max(Math.max(1, groupCount), (largest() + (long) limits.most() - 1) / limits.most());
    }

    /** The most communities that can each have members of their own. */
    long room() {
        return room(limits.least());
    }

    /** Tells the nodes of the components that should have room for all: not the small ones, unless they are needed. */
    IntPredicate roomy(int count) {
        double mean =
                sizes().filter(size -> size >= limits.least()).asLongStream().sum() / (double) count;
        int large = (int) Math.max(limits.least(), Math.ceil(Math.min(OF_MEAN * mean, OF_LARGEST * largest())));
        int least = room(large) >= count ? large : limits.least();
        return node -> components.of(node) != Partition.NONE && sizes.get(components.of(node)) >= least;
    }

    /** How many communities the components of at least this size can hold without overlap. */
    private long room(int leastSize) {
        return sizes().filter(size -> size >= leastSize)
                .mapToLong(size -> size / limits.least())
                .sum();
    }

    private int largest() {
        return sizes().max().orElse(0);
    }

    private IntStream sizes() {
        return IntStream.range(0, components.count()).map(sizes::get);
    }
}
