package org.neo4jitem.detection.local;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.neo4jitem.cover.Cover;
import org.neo4jitem.detection.ExcerptDetector;
import org.neo4jitem.detection.Settings;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.property.GraphOptions;
import org.neo4jitem.graph.property.PropertyGraph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.model.Excerpt;

/**
 * Finds one node's communities: reads its {@link Surroundings} by a {@link ShortWalk}, and searches those as an excerpt
 * of the graph. The time depends on {@code maxNodes}, and not on the size of the graph.
 */
public record LocalSearch(LocalGraph graph, GraphOptions options, boolean weighted, Settings settings, int maxNodes) {
    /**
     * The search places every node, also one whose own communities lie beyond what was read. Such a passer-by has less
     * than this share of the hold that is usual at the ends of the community's edges.
     */
    private static final double PASSING = 0.35;

    /** Takes the members of a source's communities, which are counted from 0, its strongest first. */
    public interface MemberSink {
        void add(int community, long node, double strength);
    }

    /** Returns the number of the source's communities. Within each, the nodes come in the order that they were read. */
    public int find(long source, MemberSink sink, Arena arena, Workers workers) {
        if (!graph.contains(source)) {
            return 0;
        }
        try (Arena scratch = arena.child()) {
            Surroundings around = new Surroundings(graph, source, maxNodes, scratch);
            ShortWalk.grow(around, maxNodes, workers);
            if (around.readCount() == 1) {
                return 0;
            }
            PropertyGraph part = around.build(options, weighted, scratch, workers);
            if (!part.isMember(0)) {
                return 0;
            }
            Excerpt excerpt = around.excerpt(part);
            Cover cover = ExcerptDetector.detect(part, excerpt, settings, scratch, workers);
            int count = (int) (cover.endMembership(0) - cover.firstMembership(0));
            for (int rank = 0; rank < count; rank++) {
                int community = cover.community(cover.firstMembership(0) + rank);
                double[] holds = new double[cover.size(community)];
                Arrays.setAll(holds, i -> hold(cover.firstMember(community) + i, cover, excerpt));
                double least = leastHold(community, holds, cover, part.graph());
                for (long member = cover.firstMember(community); member < cover.endMember(community); member++) {
                    if (cover.node(member) == 0 || holds[(int) (member - cover.firstMember(community))] >= least) {
                        sink.add(rank, around.id(cover.node(member)), strength(member, cover, excerpt));
                    }
                }
            }
            return count;
        }
    }

    /**
     * Below this hold a member is taken for a passer-by, unless the community would then be too small. The holds lose
     * the share that rests on links to passers-by, or a few of those who know each other would stay.
     */
    private double leastHold(int community, double[] holds, Cover cover, Graph part) {
        long first = cover.firstMember(community);
        double sum = 0;
        double links = 0;
        for (int i = 0; i < holds.length; i++) {
            double explained = part.volume(cover.node(first + i)) * cover.strength(cover.membership(first + i));
            sum += explained * holds[i];
            links += explained;
        }
        double least = PASSING * sum / links;
        IntSet passing = new IntOpenHashSet();
        IntStream.range(0, holds.length).filter(i -> holds[i] < least).forEach(i -> passing.add(cover.node(first + i)));
        passing.remove(0);
        for (int i = 0; i < holds.length; i++) {
            int node = cover.node(first + i);
            holds[i] *= LongStream.range(part.firstArc(node), part.endArc(node))
                    .mapToInt(part::neighbour)
                    .filter(other -> other < cover.nodeCount() && cover.membershipOf(other, community) >= 0)
                    .mapToDouble(other -> passing.contains(other) ? 0 : 1)
                    .average()
                    .orElse(1);
        }
        double[] sorted = Arrays.stream(holds).sorted().toArray();
        return Math.min(least, sorted[Math.max(0, sorted.length - settings.minCommunitySize())]);
    }

    /** A member's strength, over what each of its communities would have if they shared all its edges evenly. */
    private static double hold(long member, Cover cover, Excerpt excerpt) {
        int node = cover.node(member);
        return strength(member, cover, excerpt) * (cover.endMembership(node) - cover.firstMembership(node));
    }

    private static double strength(long member, Cover cover, Excerpt excerpt) {
        return cover.strength(cover.membership(member)) * excerpt.seen().applyAsDouble(cover.node(member));
    }
}
