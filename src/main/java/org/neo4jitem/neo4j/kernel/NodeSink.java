package org.neo4jitem.neo4j.kernel;

import java.util.List;

/** Takes the labels and property values of nodes, which it knows by their places in a list of ids. */
public interface NodeSink {
    /** The keys whose values are wanted. */
    List<String> keys();

    /** The list is only valid during the call. */
    void labels(int node, List<String> labels);

    void value(int node, String key, Object value);
}
