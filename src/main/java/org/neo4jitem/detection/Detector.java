package org.neo4jitem.detection;

import java.util.Collections;
import java.util.EnumSet;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.neo4jitem.annotation.PublicApi;
import org.neo4jitem.cover.Cover;
import org.neo4jitem.cover.Dominance;
import org.neo4jitem.cover.EarlierResult;
import org.neo4jitem.cover.Explanation;
import org.neo4jitem.cover.Memberships;
import org.neo4jitem.cover.Numbering;
import org.neo4jitem.detection.Detection.Finding;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.property.Members;
import org.neo4jitem.graph.property.PropertyGraph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.FloatArray;
import org.neo4jitem.paper.ExpandedSeeds;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.CoverSearch;
import org.neo4jitem.search.NonMembers;
import org.neo4jitem.search.guidance.Guidance;
import org.neo4jitem.search.guidance.SeedValues;
import org.neo4jitem.search.levels.Ascent;
import org.neo4jitem.search.levels.Inheritance;
import org.neo4jitem.search.levels.Levels;
import org.neo4jitem.search.levels.SizedCommunities;
import org.neo4jitem.search.model.Excerpt;
import org.neo4jitem.search.model.Layers;
import org.neo4jitem.search.refinement.FittedShares;
import org.neo4jitem.search.refinement.Refinement;
import org.neo4jitem.search.types.TypeFit;

/**
 * Finds overlapping communities with ITEM (Shang, Feng, Zhao and Fan: <i>Efficiently detecting overlapping communities
 * through seeding and semi-supervised learning</i>, doi:10.1007/s13042-015-0338-5) and, unless told not to, refines
 * them. Time and memory are near-linear in the edges, and without refinement in the triangles too. The same graph and
 * settings give the same result at any concurrency.
 */
@PublicApi
public final class Detector {
    /** A continued result is near a fresh one if its modularity is lower by no more than this share. */
    private static final double NEAR = 0.1;

    private final PropertyGraph whole;
    private final Graph graph;
    private final Members members;
    private final Settings settings;
    private final Optional<Guidance> guidance;
    private final Arena arena;
    private final Workers workers;
    private BiConsumer<Cover, FloatArray> correction = (cover, confidences) -> {};

    private Detector(PropertyGraph whole, Settings settings, Arena arena, Workers workers) {
        this.whole = whole;
        this.settings = settings;
        this.arena = arena;
        this.workers = workers;
        graph = whole.graph();
        members = Members.of(whole);
        guidance = settings.refine()
                ? Guidance.of(
                        whole,
                        settings.communityCount(),
                        settings.broad(),
                        settings.seededOnly(),
                        settings.limits(whole),
                        arena)
                : Optional.empty();
    }

    /** Runs the phases seeding, expansion, refinement, cover and levels. A graph that cannot fit is refused first. */
    public static Detection detect(Graph graph, Settings settings, Arena arena, Workers workers) {
        Detection detection = detect(PropertyGraph.of(graph), settings, arena, workers);
        // Callers may count the levels after they have closed the workers.
        detection.levelCount();
        return detection;
    }

    /**
     * The same on a property graph, but the levels above 0 are found only when they are asked for. Values and other
     * non-members take part in the search, but count toward no size and are in no cover.
     */
    public static Detection detect(PropertyGraph graph, Settings settings, Arena arena, Workers workers) {
        return new Detector(graph, settings, arena, workers).anew(false);
    }

    /** The same for a result that only stands in for another: even a small graph is searched only once. */
    public static Detection sketch(PropertyGraph graph, Settings settings, Arena arena, Workers workers) {
        return new Detector(graph, settings, arena, workers).anew(true);
    }

    /**
     * Continues from an earlier result for the real nodes, with refinement, and changes only what the graph now speaks
     * against. After a large change, small steps from the old communities may not lead to the new ones. Then a search
     * from nothing is made too, and taken if the continued result is not near it.
     */
    public static Detection resume(
            PropertyGraph graph, Settings settings, EarlierResult stored, Arena arena, Workers workers) {
        if (!settings.refine()) {
            throw new IllegalArgumentException("A warm start continues the refinement, so it needs refine: true.");
        }
        EarlierResult earlier = NonMembers.restore(stored, graph, arena, workers);
        if (earlier.memberships().totalSize() == 0) {
            return detect(graph, settings, arena, workers);
        }
        workers.monitor().phase("refinement");
        Arena ofWarm = arena.child();
        Detection warm = new Detector(graph, settings, ofWarm, workers).refined(Optional.of(earlier), false);
        if (!hasChangedMuch(earlier, graph.graph())) {
            return warm;
        }
        Arena ofCold = arena.child();
        Detection cold = detect(graph, settings, ofCold, workers);
        boolean isBehind = cold.modularity() - warm.modularity() > NEAR * Math.abs(cold.modularity());
        (isBehind ? ofWarm : ofCold).close();
        return isBehind ? cold : warm;
    }

    /** Whether over half of the edges' ends are at nodes that have changed, or may have. */
    private static boolean hasChangedMuch(EarlierResult earlier, Graph graph) {
        IntPredicate changed =
                node -> earlier.changed().map(nodes -> nodes.contains(node)).orElse(true);
        return !earlier.upToDate()
                && IntStream.range(0, graph.nodeCount())
                                .filter(changed)
                                .mapToLong(graph::degree)
                                .sum()
                        > graph.edgeCount();
    }

    private Detection anew(boolean brief) {
        workers.monitor().phase("seeding");
        return settings.refine() ? refined(Optional.empty(), brief) : asPublished();
    }

    private Detection asPublished() {
        ExpandedSeeds seeds = ExpandedSeeds.of(graph, settings.ofItem(), true, arena, workers);
        Conclusion conclusion = conclude(
                new Memberships(seeds.memberships(), seeds.seedCount()),
                Layers.single(graph),
                node -> true,
                node -> false,
                Ascent.Guide.NONE,
                seeds.seedCount() == 0);
        Finding noSeeds = seeds.hasTriangles() ? Finding.NO_SEEDS : Finding.NO_TRIANGLES;
        return new Detection(
                graph,
                conclusion.levels().explanation(0),
                seeds.seedCount(),
                seeds.outcome().iterations(),
                seeds.outcome().converged(),
                OptionalDouble.empty(),
                seeds.seedCount() == 0 && graph.edgeCount() > 0 ? Set.of(noSeeds) : conclusion.findings(),
                conclusion.leftOut(),
                conclusion.levels(),
                whole.types().stream()
                        .map(type -> new TypeFit(type.givenWeight().orElse(1), false, false))
                        .toList(),
                SeedValues.NONE);
    }

    private Detection refined(Optional<EarlierResult> earlier, boolean brief) {
        Refinement refinement = new Refinement(settings.ofItem(), settings.overlapPenalty(), brief, workers);
        CoverSearch search =
                CoverSearch.of(whole, Excerpt.WHOLE, guidance, settings.limits(whole), refinement, arena, workers);
        correction = search::weigh;
        Memberships found = earlier.map(stored -> search.resume(stored, settings.limits(whole), arena))
                .orElseGet(() -> search.anew(Excerpt.WHOLE, arena));
        Ascent.Guide guide = !search.hasLevels()
                ? Ascent.Guide.FLAT
                : earlier.<Ascent.Guide>map(
                                stored -> new Inheritance(stored, graph, members, settings.maxCommunitySize(), arena))
                        .orElse(Ascent.Guide.NONE);
        Conclusion conclusion = conclude(
                found, search.layers(), search::isSearched, search::isAlone, guide, search.isKnownToHaveStructure());
        return new Detection(
                graph,
                conclusion.levels().explanation(0),
                refinement.seedCount(),
                refinement.iterations(),
                refinement.settled(),
                refinement.overlapPenalty(),
                conclusion.findings(),
                conclusion.leftOut(),
                conclusion.levels(),
                search.types(),
                guidance.map(given -> SeedValues.of(whole, conclusion.numbering(), given, arena, workers))
                        .orElse(SeedValues.NONE));
    }

    /** The final communities of level 0, the levels that rest on them, and what a user should hear of them. */
    private record Conclusion(Numbering numbering, Levels levels, Set<Finding> findings, LeftOut leftOut) {}

    private Conclusion conclude(
            Memberships found,
            Layers layers,
            IntPredicate isSearched,
            IntPredicate isAlone,
            Ascent.Guide guide,
            boolean skipsStructureCheck) {
        workers.monitor().phase("cover");
        try (Arena scratch = arena.child()) {
            boolean broad = guidance.filter(Guidance::broad).isPresent();
            int fixedCount = broad
                    ? found.communityLimit()
                    : guidance.map(Guidance::fixedCount).orElse(0);
            SizedCommunities sized =
                    SizedCommunities.of(graph, found, fixedCount, settings.limits(whole), arena, workers);
            StructureCheck structure = new StructureCheck(graph, members, found, settings, scratch, workers);
            Set<Finding> findings = EnumSet.noneOf(Finding.class);
            // The refinement places every node with an edge, so this also holds of what a stored result lacks.
            IntPredicate isDue = node -> members.contains(node)
                    && !isAlone.test(node)
                    && (settings.refine() || found.ofNodes().size(node) > 0);
            LeftOut leftOut = LeftOut.of(graph, sized.numbering(), isDue, isSearched);
            found.close();
            Explanation explanation = explain(layers, sized.numbering(), true);
            Levels levels = new Ascent(layers, members, sized.numbering(), explanation, arena, workers)
                    .levels(sized.origins(), guide, numbering -> explain(layers, numbering, false));
            // Broad groups were chosen by their evidence, which a modularity understates where one is far the largest.
            boolean isSupported = skipsStructureCheck || (broad && fixedCount > 1);
            if (graph.edgeCount() > 0
                    && !isSupported
                    && !structure.passes(levels, guide != Ascent.Guide.NONE, scratch, workers)) {
                findings.add(Finding.NO_STRUCTURE);
            }
            if (graph.edgeCount() > 0 && !broad && isDominated(explanation.cover())) {
                findings.add(Finding.ONE_DOMINATES);
            }
            return new Conclusion(sized.numbering(), levels, Collections.unmodifiableSet(findings), leftOut);
        }
    }

    private Explanation explain(Layers layers, Numbering numbering, boolean keepModel) {
        Explanation explanation = settings.refine()
                ? new Explanation(new FittedShares(layers, numbering, keepModel, arena, workers))
                : new Explanation(graph, numbering, arena, workers);
        return explanation.of(members, arena, workers).correctedBy(correction);
    }

    private boolean isDominated(Cover cover) {
        long linked = IntStream.range(0, graph.nodeCount())
                .filter(node -> graph.degree(node) > 0 && members.contains(node))
                .count();
        Dominance dominance = Dominance.of(cover.communityCount(), cover::size);
        return dominance.holdsAmong(linked) && (!members.areAll() || dominance.isFarFromClique(graph.edgeCount()));
    }
}
