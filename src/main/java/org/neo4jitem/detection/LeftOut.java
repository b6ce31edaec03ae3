package org.neo4jitem.detection;

import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.neo4jitem.cover.Numbering;
import org.neo4jitem.graph.Graph;

/**
 * How many of the members that have edges are in no community.
 *
 * @param asNoise those whose links were all left out of the search
 * @param otherwise the others. Without a given count, their communities were under the least size.
 */
public record LeftOut(long asNoise, long otherwise) {
    /**
     * {@code isDue} tells the nodes that should have a community, and {@code isSearched} those with a link that counts.
     */
    static LeftOut of(Graph graph, Numbering numbering, IntPredicate isDue, IntPredicate isSearched) {
        Map<Boolean, Long> counts = IntStream.range(0, graph.nodeCount())
                .filter(node ->
                        graph.degree(node) > 0 && numbering.memberships().size(node) == 0 && isDue.test(node))
                .boxed()
                .collect(Collectors.partitioningBy(isSearched::test, Collectors.counting()));
        return new LeftOut(counts.getOrDefault(false, 0L), counts.getOrDefault(true, 0L));
    }
}
