package org.neo4jitem.detection.local;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.function.IntPredicate;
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
                IntPredicate stays = staying(community, cover, part.graph(), excerpt);
                for (long member = cover.firstMember(community); member < cover.endMember(community); member++) {
                    if (cover.node(member) == 0 || stays.test((int) (member - cover.firstMember(community)))) {
                        sink.add(rank, around.id(cover.node(member)), strength(member, cover, excerpt));
                    }
                }
            }
            return count;
        }
    }

    /**
     * Tells by their places the members that are no passers-by, or that the community needs for its size. A hold loses
     * the share that rests on links to passers-by, or a few of those who know each other would stay.
     */
    private IntPredicate staying(int community, Cover cover, Graph part, Excerpt excerpt) {
        long first = cover.firstMember(community);
        double[] holds = new double[cover.size(community)];
        Arrays.setAll(holds, i -> hold(first + i, cover, excerpt));
        double least = leastHold(holds, first, cover, part);
        IntSet passing = new IntOpenHashSet();
        IntStream.range(0, holds.length).filter(i -> holds[i] < least).forEach(i -> passing.add(cover.node(first + i)));
        passing.remove(0);
        double[] firm = new double[holds.length];
        Arrays.setAll(firm, i -> holds[i] * firmShare(cover.node(first + i), community, passing, cover, part));
        double[] sorted = Arrays.stream(firm).sorted().toArray();
        double bar = Math.min(least, sorted[Math.max(0, sorted.length - settings.minCommunitySize())]);
        return place -> firm[place] >= bar;
    }

    /** Below this hold a member is taken for a passer-by. */
    private static double leastHold(double[] holds, long first, Cover cover, Graph part) {
        double sum = 0;
        double links = 0;
        for (int i = 0; i < holds.length; i++) {
            double explained = part.volume(cover.node(first + i)) * cover.strength(cover.membership(first + i));
            sum += explained * holds[i];
            links += explained;
        }
        return PASSING * sum / links;
    }

    /** The share of a node's links within a community that lead to no passer-by. */
    private static double firmShare(int node, int community, IntSet passing, Cover cover, Graph part) {
        return LongStream.range(part.firstArc(node), part.endArc(node))
                .mapToInt(part::neighbour)
                .filter(other -> other < cover.nodeCount() && cover.membershipOf(other, community) >= 0)
                .mapToDouble(other -> passing.contains(other) ? 0 : 1)
                .average()
                .orElse(1);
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
