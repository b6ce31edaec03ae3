package org.neo4jitem.neo4j.projection;

import org.jspecify.annotations.Nullable;
import org.neo4jitem.call.input.NodeIndex;
import org.neo4jitem.call.input.WeightRule;
import org.neo4jitem.graph.property.LinkList;
import org.neo4jitem.graph.property.LinkType;
import org.neo4jitem.neo4j.kernel.RelationshipSink;
import org.neo4jitem.neo4j.store.PluginNodes;

/** Keeps one thread's relationships between projected nodes, as pairs of node numbers. */
final class EdgeSink implements RelationshipSink {
    private final NodeIndex nodes;
    private final LinkList links;
    private final @Nullable PluginNodes excludedMemberships;
    private int source;
    private int target;
    private String type = LinkType.UNTYPED;
    private boolean sawWeight;

    /** Carries a bad weight to the calling thread, which alone may look the relationship up to describe it. */
    static final class BadWeight extends RuntimeException {
        private static final long serialVersionUID = 1;

        private final long relationship;
        private final transient @Nullable Object value;

        BadWeight(long relationship, @Nullable Object value) {
            this.relationship = relationship;
            this.value = value;
        }

        long relationship() {
            return relationship;
        }

        @Nullable
        Object value() {
            return value;
        }
    }

    EdgeSink(NodeIndex nodes, LinkList links, @Nullable PluginNodes excludedMemberships) {
        this.nodes = nodes;
        this.links = links;
        this.excludedMemberships = excludedMemberships;
    }

    @Override
    public boolean accepts(long sourceId, long targetId, String type) {
        this.type = type;
        source = nodes.numberOf(sourceId);
        target = source == NodeIndex.ABSENT ? NodeIndex.ABSENT : nodes.numberOf(targetId);
        return target != NodeIndex.ABSENT
                && source != target
                && (excludedMemberships == null || !excludedMemberships.isMembership(type, targetId));
    }

    @Override
    public void add(long relationship, @Nullable Object value) {
        double weight = WeightRule.of(value);
        if (Double.isNaN(weight)) {
            throw new BadWeight(relationship, value);
        }
        sawWeight |= value != null;
        links.add(source, target, type, weight);
    }

    boolean sawWeight() {
        return sawWeight;
    }
}
