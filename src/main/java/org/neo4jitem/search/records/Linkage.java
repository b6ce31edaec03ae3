package org.neo4jitem.search.records;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntBinaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.neo4jitem.cover.Cover;
import org.neo4jitem.cover.Memberships;
import org.neo4jitem.graph.EdgeList;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.GraphBuilder;
import org.neo4jitem.graph.property.PropertyGraph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.FloatArray;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.memory.collect.Slots;
import org.neo4jitem.parallel.PerWorker;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.model.Excerpt;

/**
 * A graph whose members are records, tied through values that identify them. The search then runs on the pairs that
 * probably match, and a record without a match is in no community.
 */
public final class Linkage {
    /** A membership is weighed against this many of the other members. */
    private static final int WITNESSES = 32;

    private final PropertyGraph whole;
    private final Fields fields;
    private final MatchModel model;
    private final Graph matches;

    private Linkage(PropertyGraph whole, Fields fields, MatchModel model, Graph matches) {
        this.whole = whole;
        this.fields = fields;
        this.model = model;
        this.matches = matches;
    }

    /** Empty unless the members are records. {@code isNoise} is asked only about types that are no fields. */
    public static Optional<Linkage> of(
            PropertyGraph whole, Excerpt excerpt, IntPredicate isNoise, Arena arena, Workers workers) {
        if (!whole.hasNonMembers()) {
            return Optional.empty();
        }
        Arena own = arena.child();
        Fields fields = new Fields(whole, excerpt, own, workers);
        if (canIdentify(fields) && !isMostlyLinked(whole, fields, isNoise)) {
            try (IntLists candidates = Blocking.of(fields, own, workers)) {
                MatchModel model = new MatchModel(fields, candidates, workers);
                if (model.explainsSharing()) {
                    Graph matches = matches(
                            whole,
                            candidates,
                            (node, other) -> model.chance(fields.compare(node, other)) > 0.5 ? 1 : 0,
                            isNoise,
                            own,
                            workers);
                    return Optional.of(new Linkage(whole, fields, model, matches));
                }
            }
        }
        own.close();
        return Optional.empty();
    }

    /** The matches, and the links between members. */
    public Graph matches() {
        return matches;
    }

    /** How much a type tells, beside the field that tells most; empty if it is no field. */
    public OptionalDouble importance(int type) {
        double best = IntStream.range(0, fields.count())
                .mapToDouble(model::information)
                .max()
                .orElseThrow();
        return fieldsOf(type)
                .mapToDouble(field -> model.information(field) / best)
                .max();
    }

    /** The values of a type that were taken for missing ones. */
    public List<Integer> placeholders(int type) {
        return fieldsOf(type)
                .boxed()
                .flatMap(field -> fields.get(field).placeholders.intStream().boxed())
                .toList();
    }

    /** Gives each community of records the values of fine fields that two of them share. */
    public Memberships withValues(Memberships ofRecords, Arena arena, Workers workers) {
        IntLists lists = ofRecords.ofNodes();
        IntLists holders = fields.holders();
        try (Arena scratch = arena.child()) {
            PerWorker<Slots> slots = new PerWorker<>(workers, () -> new Slots(ofRecords.communityLimit(), scratch));
            IntLists all = ListBuilder.build(lists.count(), arena, workers, (worker, node, out) -> {
                if (whole.isMember(node)) {
                    out.addAll(lists, node);
                } else if (fields.isFineValue(node)) {
                    Slots votes = slots.get(worker);
                    for (long at = holders.start(node); at < holders.end(node); at++) {
                        for (long own = lists.start(holders.get(at)); own < lists.end(holders.get(at)); own++) {
                            votes.add(lists.get(own), 1);
                        }
                    }
                    IntStream.range(0, votes.size())
                            .filter(slot -> votes.sum(slot) > 1)
                            .map(votes::key)
                            .sorted()
                            .forEach(out::add);
                    votes.clear();
                }
            });
            return new Memberships(all, ofRecords.communityLimit());
        }
    }

    /** Makes the confidence of a record without links to members the chance of its best match in the community. */
    public void weigh(Cover cover, FloatArray confidences, Workers workers) {
        workers.forRanges(cover.communityCount(), (worker, from, to) -> {
            for (int community = from; community < to; community++) {
                for (long member = cover.firstMember(community); member < cover.endMember(community); member++) {
                    int node = cover.node(member);
                    if (arcs(whole.graph(), node).noneMatch(arc -> joinsMembers(node, arc))) {
                        confidences.set(cover.membership(member), (float) bestChance(node, community, cover));
                    }
                }
            }
        });
    }

    private boolean joinsMembers(int node, long arc) {
        int other = whole.graph().neighbour(arc);
        return whole.isMember(other) && matches.arcBetween(node, other) >= 0;
    }

    private double bestChance(int node, int community, Cover cover) {
        IntStream matched = arcs(matches, node)
                .mapToInt(matches::neighbour)
                .filter(other -> cover.membershipOf(other, community) >= 0);
        IntStream first = LongStream.range(cover.firstMember(community), cover.endMember(community))
                .limit(WITNESSES)
                .mapToInt(cover::node);
        return IntStream.concat(matched, first)
                .filter(other -> other != node)
                .mapToDouble(other -> model.chance(fields.compare(node, other)))
                .max()
                .orElse(0);
    }

    private IntStream fieldsOf(int type) {
        return IntStream.range(0, fields.count()).filter(field -> fields.get(field).type == type);
    }

    /** It takes a key that some records share, or three fine fields. */
    private static boolean canIdentify(Fields fields) {
        return Integer.bitCount(fields.fine()) >= 3
                || IntStream.range(0, fields.count())
                        .anyMatch(field -> fields.get(field).isKey && fields.get(field).pairs > 0);
    }

    /** Whether most members have links that tell of communities, and lead to no field's value. */
    private static boolean isMostlyLinked(PropertyGraph whole, Fields fields, IntPredicate isNoise) {
        Graph graph = whole.graph();
        int balance = 0;
        for (int node = 0; node < whole.realNodeCount(); node++) {
            if (whole.isMember(node)) {
                balance += arcs(graph, node)
                                .anyMatch(arc -> !fields.isValue(graph.neighbour(arc)) && tells(whole, arc, isNoise))
                        ? 1
                        : -1;
            }
        }
        return balance > 0;
    }

    private static boolean tells(PropertyGraph whole, long arc, IntPredicate isNoise) {
        int edge = whole.graph().edge(arc);
        return !IntStream.range(whole.links().first(edge), whole.links().end(edge))
                .map(whole.links()::type)
                .allMatch(isNoise);
    }

    private static Graph matches(
            PropertyGraph whole,
            IntLists candidates,
            IntBinaryOperator match,
            IntPredicate isNoise,
            Arena arena,
            Workers workers) {
        Graph graph = whole.graph();
        EdgeList pairs = new EdgeList(arena);
        try (IntLists kept = ListBuilder.build(candidates.count(), arena, workers, (worker, node, out) -> {
            for (long at = candidates.start(node); at < candidates.end(node); at++) {
                if (match.applyAsInt(node, candidates.get(at)) == 1) {
                    out.add(candidates.get(at));
                }
            }
        })) {
            for (int node = 0; node < whole.realNodeCount(); node++) {
                workers.checkNowAndThen(node);
                for (long at = kept.start(node); at < kept.end(node); at++) {
                    pairs.add(node, kept.get(at));
                }
                for (long arc = graph.firstArc(node); whole.isMember(node) && arc < graph.endArc(node); arc++) {
                    if (whole.isMember(graph.neighbour(arc)) && tells(whole, arc, isNoise)) {
                        pairs.add(node, graph.neighbour(arc));
                    }
                }
            }
        }
        return GraphBuilder.unweighted(graph.nodeCount(), List.of(pairs), arena, workers);
    }

    private static LongStream arcs(Graph graph, int node) {
        return LongStream.range(graph.firstArc(node), graph.endArc(node));
    }
}
