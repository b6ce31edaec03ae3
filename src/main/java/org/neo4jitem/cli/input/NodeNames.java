package org.neo4jitem.cli.input;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;

/** What a graph's nodes are called, in results and in flags. */
public interface NodeNames {
    /** Something that results tell of each node besides its id. */
    record Column(String name, IntFunction<String> value) {
        /** Empty unless the nodes differ in their labels. */
        public static Optional<Column> ofLabels(Nodes nodes) {
            return nodes.labelSets().size() < 2
                    ? Optional.empty()
                    : Optional.of(new Column("label", node -> String.join(";", nodes.labels(node))));
        }
    }

    /** The id by which the user knows a node. */
    String id(int node);

    /** An id that no other node has. */
    String uniqueId(int node);

    List<Column> columns();
}
