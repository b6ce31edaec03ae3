package org.neo4jitem.search.guidance;

import java.util.PrimitiveIterator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.neo4jitem.cover.Memberships;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.Walk;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.memory.collect.Bits;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.parallel.PerWorker;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.finish.Finishing;
import org.neo4jitem.search.rules.Rules;
import org.neo4jitem.search.rules.SizeLimits;

/**
 * The end of a guided search, which makes good the guidance on the fixed communities. A group's has all its known
 * members, and one in each of its connected pieces. Any other is connected, and has the least size. None has more than
 * the most.
 */
final class GuidedFinish {
    private final Graph graph;
    private final Guidance guidance;
    private final SizeLimits limits;
    private final Arena arena;
    private final Workers workers;
    private final IntLists known;
    private final Bits taken;

    private GuidedFinish(Graph graph, Guidance guidance, Arena arena, Workers workers) {
        this.graph = graph;
        this.guidance = guidance;
        this.arena = arena;
        this.workers = workers;
        limits = guidance.limits();
        known = guidance.known().transpose(guidance.groupCount(), arena, workers);
        taken = new Bits(graph.nodeCount(), arena);
    }

    static Memberships of(
            Memberships found, Graph graph, Guidance guidance, Rules rules, Arena arena, Workers workers) {
        try (Arena scratch = arena.child()) {
            GuidedFinish finish = new GuidedFinish(graph, guidance, scratch, workers);
            Memberships rooted = Memberships.ofMembers(
                    finish.rooted(found.members(scratch, workers)), graph.nodeCount(), scratch, workers);
            Memberships placed = Finishing.placedIn(graph, rooted, rules, scratch, workers);
            return Memberships.ofMembers(
                    finish.sized(placed.members(scratch, workers)), graph.nodeCount(), arena, workers);
        }
    }

    /** Adds the known members, and keeps the pieces that have one, or else the piece with the most members. */
    private IntLists rooted(IntLists found) {
        IntLists members = ListBuilder.build(found.count(), arena, workers, (worker, community, out) -> {
            long start = out.size();
            out.addAll(found, community);
            if (community < known.count()) {
                out.addAll(known, community);
                out.setSize(start + out.values().moveDistinctToFront(start, out.size()));
            }
        });
        PerWorker<Walk> walks = new PerWorker<>(workers, () -> new Walk(graph, arena, workers));
        return ListBuilder.build(members.count(), arena, workers, (worker, community, out) -> {
            if (community < guidance.fixedCount()) {
                walks.get(worker).visit(members, community);
                appendPieces(walks.get(worker), community, members.size(community), out);
            } else {
                out.addAll(members, community);
            }
        });
    }

    private void appendPieces(Walk walk, int community, int size, IntVector out) {
        long start = out.size();
        long most = 0;
        for (int first = 0, end; first < size; first = end) {
            end = walk.endOfPiece(first);
            boolean seeded = community < known.count();
            long worth = IntStream.range(first, end)
                    .map(walk::node)
                    .filter(node -> seeded
                            ? guidance.known().find(node, community) >= 0
                            : limits.counted().contains(node))
                    .count();
            if (worth > most) {
                out.setSize(seeded ? out.size() : start);
                most = seeded ? 0 : worth;
                IntStream.range(first, end).map(walk::node).forEach(out::add);
            }
        }
    }

    /** On one thread, since communities compete for the nodes that others have shed. It seldom has anything to do. */
    private IntLists sized(IntLists members) {
        IntArray sizes = limits.counted().counts(members, arena, workers);
        IntPredicate isLarge = community -> community < guidance.fixedCount() && sizes.get(community) > limits.most();
        IntPredicate isSmall = community -> community >= known.count()
                && community < guidance.fixedCount()
                && sizes.get(community) < limits.least();
        IntLists result = members;
        if (IntStream.range(0, members.count()).anyMatch(isLarge)) {
            result = refilled(
                    members, rebuilt(members, isLarge, (community, nodes) -> shrink(members, community, nodes)));
        }
        if (IntStream.range(0, members.count()).anyMatch(isSmall)) {
            IntPredicate roomy = new Components(graph, limits, arena, workers).roomy(guidance.fixedCount());
            result = padded(result, isSmall, roomy);
        }
        return result;
    }

    /** Keeps the members that are nearest to the known ones, or else to the one with the most edges. */
    private void shrink(IntLists members, int community, IntVector nodes) {
        int hub = nodes.get(0);
        for (int i = 1; i < nodes.size(); i++) {
            hub = graph.outranks(nodes.get(i), hub) ? nodes.get(i) : hub;
        }
        nodes.clear();
        if (community < known.count()) {
            nodes.addAll(known, community);
        } else {
            nodes.add(hub);
        }
        grow(nodes, limits.most(), node -> members.find(community, node) >= 0);
    }

    /** Lets the communities with room take the nodes that are now in none. */
    private IntLists refilled(IntLists before, IntLists members) {
        Bits shed = new Bits(graph.nodeCount(), arena);
        for (long at = 0; at < before.totalSize(); at++) {
            shed.add(before.get(at));
        }
        for (long at = 0; at < members.totalSize(); at++) {
            shed.remove(members.get(at));
        }
        return rebuilt(members, any -> true, (community, nodes) -> {
            grow(nodes, community < guidance.fixedCount() ? limits.most() : Integer.MAX_VALUE, shed::contains);
            IntStream.range(0, nodes.intSize()).map(nodes::get).forEach(shed::remove);
        });
    }

    /** A small community borrows its neighbours. An empty one starts from a node that no other has started from. */
    private IntLists padded(IntLists members, IntPredicate isSmall, IntPredicate roomy) {
        Bits borrowed = new Bits(graph.nodeCount(), arena);
        IntPredicate isFree = node -> !borrowed.contains(node);
        PrimitiveIterator.OfInt founders =
                IntStream.range(0, graph.nodeCount()).filter(roomy).iterator();
        return rebuilt(members, isSmall, (community, nodes) -> {
            if (nodes.size() > 0 && !roomy.test(nodes.get(0))) {
                nodes.clear();
            }
            if (nodes.size() == 0) {
                nodes.add(founders.nextInt());
            }
            // Different neighbours, where there are any, keep two small communities from becoming the same.
            grow(nodes, limits.least(), isFree);
            grow(nodes, limits.least(), any -> true);
            IntStream.range(0, nodes.intSize()).map(nodes::get).forEach(borrowed::add);
        });
    }

    /** Adds allowed nodes, the nearest first, until this many are members. */
    private void grow(IntVector nodes, int wanted, IntPredicate allowed) {
        int size = 0;
        for (int i = 0; i < nodes.size(); i++) {
            taken.add(nodes.get(i));
            size += limits.counted().contains(nodes.get(i)) ? 1 : 0;
        }
        for (int next = 0; next < nodes.size() && size < wanted; next++) {
            workers.checkNowAndThen(next);
            for (long arc = graph.firstArc(nodes.get(next));
                    arc < graph.endArc(nodes.get(next)) && size < wanted;
                    arc++) {
                int other = graph.neighbour(arc);
                if (!taken.contains(other) && allowed.test(other)) {
                    taken.add(other);
                    nodes.add(other);
                    size += limits.counted().contains(other) ? 1 : 0;
                }
            }
        }
        IntStream.range(0, nodes.intSize()).map(nodes::get).forEach(taken::remove);
    }

    private interface Edit {
        void apply(int community, IntVector nodes);
    }

    private IntLists rebuilt(IntLists members, IntPredicate due, Edit edit) {
        LongArray starts = arena.longs(members.count() + 1L);
        IntVector all = new IntVector(arena);
        IntVector nodes = new IntVector(arena);
        for (int community = 0; community < members.count(); community++) {
            nodes.clear();
            nodes.addAll(members, community);
            if (due.test(community)) {
                edit.apply(community, nodes);
            }
            IntStream.range(0, nodes.intSize()).map(nodes::get).forEach(all::add);
            starts.set(community + 1L, all.size());
        }
        return new IntLists(starts, all.values());
    }
}
