package org.neo4jitem.neo4j.procedure;

import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.neo4jitem.call.analysis.Analysis;
import org.neo4jitem.call.analysis.Elapsed;
import org.neo4jitem.call.analysis.Input;
import org.neo4jitem.call.input.Projection;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.neo4j.store.Caller;
import org.neo4jitem.neo4j.store.WarmStart;
import org.neo4jitem.neo4j.store.transactions.Entities;
import org.neo4jitem.parallel.Workers;

/** What a call reads from the database before it computes: the graph and, for a warm start, the stored result. */
record Reading(Request<?> request, Caller caller, Projection projection, Optional<WarmStart> start, long millis) {
    /** {@code admission} sees the graph first, and may refuse it. */
    static Reading of(Request<?> request, Caller caller, Consumer<Projection> admission, Arena arena, Workers workers) {
        long begin = System.nanoTime();
        Projection projection = request.project(arena, workers);
        admission.accept(projection);
        Optional<WarmStart> start = request.config().warmStart()
                ? Optional.of(
                        WarmStart.read(caller, request.config().writeSettings(), projection.nodeIds(), arena, workers))
                : Optional.empty();
        return new Reading(request, caller, projection, start, Elapsed.millisSince(begin));
    }

    Analysis analyse(Arena arena, Workers workers) {
        NamedNodes nodes = new NamedNodes(
                node -> Entities.node(caller.transaction(), projection.nodeIds().get(node)),
                request.config().captionKeys());
        Input input = new Input(
                projection,
                request.source()::adviceWithoutTriangles,
                start.map(WarmStart::state),
                request.warnings(),
                node -> Objects.requireNonNullElseGet(nodes.name(node), () -> nodes.id(node)));
        return Analysis.of(input, request.config(), arena, workers);
    }
}
