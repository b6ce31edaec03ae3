package org.neo4jitem.neo4j.procedure;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4jitem.call.analysis.Sources;
import org.neo4jitem.call.config.Config;
import org.neo4jitem.call.config.Selection;
import org.neo4jitem.call.input.PairRows;
import org.neo4jitem.call.input.Projection;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.neo4j.projection.GraphSource;
import org.neo4jitem.neo4j.projection.LabelledGraph;
import org.neo4jitem.neo4j.projection.QueriedGraph;
import org.neo4jitem.parallel.Workers;

/** A call's arguments, checked: which graph, which config, and which keys of it do not apply to such a graph. */
record Request<S extends GraphSource>(S source, Config config, Sources sources, List<String> warnings) {
    @SuppressWarnings("removal") // The projection knows nodes by numeric id.
    private Request(S source, Config config, List<String> warnings) {
        this(
                source,
                config,
                new Sources(
                        config.prediction(), Node.class, nodes -> nodes.stream().mapToLong(Node::getId)),
                warnings);
    }

    static Request<LabelledGraph> ofLabels(
            Injected neo4j, @Nullable Object labels, @Nullable Object types, @Nullable Map<String, Object> map) {
        Selection nodes = Selection.parse("labels", labels);
        Selection relationships = Selection.parse("types", types);
        Config config = new Config(map, Selection.resultName(nodes, relationships));
        List<String> warnings = new ArrayList<>();
        if (!config.parameters().isEmpty()) {
            warnings.add("params has no effect without a query; remove it, or call one of item.cypher.*.");
        }
        return new Request<>(
                new LabelledGraph(
                        neo4j.transaction,
                        neo4j.log,
                        nodes,
                        relationships,
                        config.weightProperty(),
                        config.graphOptions()),
                config,
                warnings);
    }

    static Request<QueriedGraph> ofQuery(Injected neo4j, @Nullable String query, @Nullable Map<String, Object> map) {
        Config config = Config.ofQuery(map, null);
        QueriedGraph graph = new QueriedGraph(neo4j.transaction, query, config.parameters(), config.graphOptions());
        List<String> warnings = PairRows.checkWeightProperty(config.weightProperty(), graph.isWeighted());
        return new Request<>(graph, config, warnings);
    }

    Projection project(Arena arena, Workers workers) {
        workers.monitor().phase("projection");
        return source.project(arena, workers);
    }
}
