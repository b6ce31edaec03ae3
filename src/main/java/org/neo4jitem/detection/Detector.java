package org.neo4jitem.detection;

import java.util.Collections;
import java.util.EnumSet;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.neo4jitem.cover.Cover;
import org.neo4jitem.cover.EarlierResult;
import org.neo4jitem.cover.Explanation;
import org.neo4jitem.cover.Numbering;
import org.neo4jitem.detection.Detection.Finding;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.property.Members;
import org.neo4jitem.graph.property.PropertyGraph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.guidance.Guidance;
import org.neo4jitem.search.guidance.GuidedSearch;
import org.neo4jitem.search.guidance.SeedValues;
import org.neo4jitem.search.levels.Ascent;
import org.neo4jitem.search.levels.Inheritance;
import org.neo4jitem.search.levels.Levels;
import org.neo4jitem.search.model.Layers;
import org.neo4jitem.search.refinement.FittedShares;
import org.neo4jitem.search.refinement.RoughCover;
import org.neo4jitem.search.rules.SizeLimits;

/**
 * Finds overlapping communities with ITEM (Shang, Feng, Zhao and Fan: <i>Efficiently detecting overlapping communities
 * through seeding and semi-supervised learning</i>, doi:10.1007/s13042-015-0338-5) and, unless told not to, refines
 * them. Time and memory are near-linear in the edges, and without refinement in the triangles too. The same graph and
 * settings give the same result at any concurrency.
 */
public final class Detector {

    private Detector() {}

    /** Runs the phases seeding, expansion, refinement, cover and levels. A graph that cannot fit is refused first. */
    public static Detection detect(Graph graph, Settings settings, Arena arena, Workers workers) {
        Detection detection = find(PropertyGraph.of(graph), settings, arena, workers);
        // Callers may count the levels after they have closed the workers.
        detection.levelCount();
        return detection;
    }

    /**
     * The same on a property graph, but the levels above 0 are found only when they are asked for. Values and other
     * non-members take part in the search, but count toward no size and are in no cover.
     */
    public static Detection detect(PropertyGraph graph, Settings settings, Arena arena, Workers workers) {
        return find(graph, settings, arena, workers);
    }

    /** A warm start on a bare graph. */
    public static Detection resume(
            Graph graph, Settings settings, EarlierResult earlier, Arena arena, Workers workers) {
        return resume(PropertyGraph.of(graph), settings, earlier, arena, workers);
    }

    /**
     * Continues from an earlier result for the real nodes, with refinement, and changes only what the graph now speaks
     * against.
     */
    public static Detection resume(
            PropertyGraph whole, Settings settings, EarlierResult stored, Arena arena, Workers workers) {
        if (!settings.refine()) {
            throw new IllegalArgumentException("A warm start continues the refinement, so it needs refine: true.");
        }
        Graph graph = whole.graph();
        EarlierResult earlier = NonMembers.restore(stored, whole, arena, workers);
        if (earlier.memberships().totalSize() == 0) {
            return find(whole, settings, arena, workers);
        }
        workers.monitor().phase("refinement");
        Subject subject = new Subject(whole, true, wishes(whole, settings, arena), arena, workers);
        Found found;
        if (earlier.upToDate()) {
            IntLists same = ListBuilder.build(
                    graph.nodeCount(), arena, workers, (worker, node, out) -> out.addAll(earlier.memberships(), node));
            RoughCover plain = new RoughCover(same, earlier.communityCount());
            RoughCover cover = subject.wishes()
                    .map(wishes -> GuidedSearch.adopted(plain, graph, wishes, arena, workers))
                    .orElse(plain);
            found = new Found(
                    cover.memberships(),
                    cover.communityLimit(),
                    0,
                    0,
                    true,
                    settings.overlapPenalty(),
                    Optional.empty());
        } else {

            found = subject.resume(earlier, settings, limits(whole, settings), arena, workers);
        }
        Inheritance guide = new Inheritance(earlier, graph, Members.of(whole), settings.maxCommunitySize(), arena);
        return conclude(whole, subject, found, guide, settings, arena, workers);
    }

    private static Detection find(PropertyGraph whole, Settings settings, Arena arena, Workers workers) {
        workers.monitor().phase("seeding");
        Subject subject = new Subject(whole, settings.refine(), wishes(whole, settings, arena), arena, workers);
        Found found = settings.refine()
                ? subject.search(settings, arena, workers)
                : asPublished(whole.graph(), settings, arena, workers);
        return conclude(whole, subject, found, Ascent.Guide.NONE, settings, arena, workers);
    }

    private static SizeLimits limits(PropertyGraph whole, Settings settings) {
        return new SizeLimits(Members.of(whole), settings.minCommunitySize(), settings.maxCommunitySize());
    }

    private static Optional<Guidance> wishes(PropertyGraph whole, Settings settings, Arena arena) {
        return settings.refine()
                ? Guidance.of(whole, settings.communityCount(), settings.seededOnly(), limits(whole, settings), arena)
                : Optional.empty();
    }

    private static Found asPublished(Graph graph, Settings settings, Arena arena, Workers workers) {
        ExpandedSeeds expanded = ExpandedSeeds.of(graph, settings, true, arena, workers);
        int seedCount = expanded.seedCount();
        Finding why = expanded.hasTriangles() ? Finding.NO_SEEDS : Finding.NO_TRIANGLES;
        return new Found(
                expanded.memberships(),
                seedCount,
                seedCount,
                expanded.outcome().iterations(),
                expanded.outcome().converged(),
                OptionalDouble.empty(),
                seedCount == 0 ? Optional.of(why) : Optional.empty());
    }

    private static Detection conclude(
            PropertyGraph whole,
            Subject subject,
            Found found,
            Ascent.Guide guide,
            Settings settings,
            Arena arena,
            Workers workers) {
        Layers layers = subject.layers();
        Graph graph = whole.graph();
        Members members = Members.of(whole);
        workers.monitor().phase("cover");
        try (Arena scratch = arena.child()) {
            Optional<Guidance> wishes = subject.wishes();
            SizedCommunities sized = SizedCommunities.of(
                    graph,
                    members,
                    found.memberships(),
                    found.communityLimit(),
                    wishes.map(Guidance::fixedCount).orElse(0),
                    settings,
                    arena,
                    workers);
            StructureCheck structure = new StructureCheck(
                    graph, members, found.memberships(), found.communityLimit(), settings, scratch, workers);
            boolean manyLeftOut =
                    wishes.filter(given -> given.count().isPresent()).isEmpty()
                            && sized.leaveManyOut(graph, members, found.memberships(), settings);
            found.memberships().close();
            Explanation explanation = explain(whole, layers, sized.numbering(), true, settings, arena, workers);

            Levels levels = new Ascent(layers, members, sized.numbering(), explanation, arena, workers)
                    .levels(
                            sized.origins(),
                            guide,
                            numbering -> explain(whole, layers, numbering, false, settings, arena, workers));
            Set<Finding> findings = findings(
                    graph,
                    members,
                    found,
                    explanation,
                    manyLeftOut,
                    () -> subject.isKnownToHaveStructure()
                            || structure.passes(levels, guide != Ascent.Guide.NONE, scratch, workers));
            return new Detection(
                    graph,
                    explanation,
                    found.seedCount(),
                    found.iterations(),
                    found.converged(),
                    found.overlapPenalty(),
                    findings,
                    levels,
                    subject.types(),
                    wishes.map(given -> SeedValues.of(whole, sized.numbering(), given, arena, workers))
                            .orElse(SeedValues.NONE));
        }
    }

    private static Explanation explain(
            PropertyGraph whole,
            Layers layers,
            Numbering numbering,
            boolean keepModel,
            Settings settings,
            Arena arena,
            Workers workers) {
        Explanation explanation = settings.refine()
                ? new Explanation(new FittedShares(layers, numbering, keepModel, arena, workers))
                : new Explanation(whole.graph(), numbering, arena, workers);
        return explanation.of(Members.of(whole), arena, workers);
    }

    private static Set<Finding> findings(
            Graph graph,
            Members members,
            Found found,
            Explanation explanation,
            boolean manyLeftOut,
            BooleanSupplier hasStructure) {
        if (graph.edgeCount() == 0) {
            return Set.of();
        }
        if (found.unseeded().isPresent()) {
            return Set.of(found.unseeded().get());
        }
        Set<Finding> findings = EnumSet.noneOf(Finding.class);
        if (!hasStructure.getAsBoolean()) {
            findings.add(Finding.NO_STRUCTURE);
        }
        if (isDominated(graph, members, explanation.cover())) {
            findings.add(Finding.ONE_DOMINATES);
        }
        if (manyLeftOut) {
            findings.add(Finding.MANY_LEFT_OUT);
        }
        return Collections.unmodifiableSet(findings);
    }

    private static boolean isDominated(Graph graph, Members members, Cover cover) {
        long linked = IntStream.range(0, graph.nodeCount())
                .filter(node -> graph.degree(node) > 0 && members.contains(node))
                .count();
        Dominance dominance = Dominance.of(cover.communityCount(), cover::size);
        return dominance.holdsAmong(linked) && (!members.areAll() || dominance.isFarFromClique(graph.edgeCount()));
    }
}
