package org.neo4jitem.search.moves.group;

import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.search.model.CommunityTable;
import org.neo4jitem.search.model.Model;
import org.neo4jitem.search.rules.Change;

/** A {@link Regrouping} or a {@link Dissolution}, written down so that it can wait for its turn. For one thread. */
final class Proposal implements Change {
    private static final int ENDED = 0;
    private static final int HOST = 1;
    private static final int PART_COUNT = 2;

    /** From here on: the densities of the host or of each part, and then each node and its part. */
    private static final int HEADER = 3;

    private final int layerCount;
    private final IntVector fields;

    Proposal(int layerCount, Arena arena) {
        this.layerCount = layerCount;
        fields = new IntVector(arena);
    }

    /** A table's first rows have the densities of the host, if there is one, or else of the parts. */
    void reset(int ended, int host, int partCount, CommunityTable densities) {
        fields.clear();
        fields.add(ended);
        fields.add(host);
        fields.add(partCount);
        for (int row = 0; row < rowCount(); row++) {
            for (int layer = 0; layer < layerCount; layer++) {
                fields.addFloat(densities.density(row, layer));
            }
        }
    }

    /** A node that is in no part joins the host. */
    void addNode(int node, int part) {
        fields.add(node);
        fields.add(part);
    }

    @Override
    public int ended() {
        return fields.get(ENDED);
    }

    @Override
    public int host() {
        return fields.get(HOST);
    }

    @Override
    public int partCount() {
        return fields.get(PART_COUNT);
    }

    @Override
    public int nodeCount() {
        return (int) ((fields.size() - firstNode()) / 2);
    }

    @Override
    public int node(int index) {
        return fields.get(firstNode() + 2L * index);
    }

    int part(int index) {
        return fields.get(firstNode() + 2L * index + 1);
    }

    void appendTo(IntVector out) {
        for (long at = 0; at < fields.size(); at++) {
            out.add(fields.get(at));
        }
    }

    void readFrom(IntArray in, long from, long to) {
        fields.clear();
        for (long at = from; at < to; at++) {
            fields.add(in.get(at));
        }
    }

    void applyTo(Model model) {
        CommunityTable communities = model.communities();
        int firstBorn = communities.limit();
        for (int row = 0; row < rowCount(); row++) {
            int community = host() == NONE ? communities.create() : host();
            for (int layer = 0; layer < layerCount; layer++) {
                communities.setDensity(
                        community, layer, fields.values().getFloat(HEADER + (long) row * layerCount + layer));
            }
        }
        for (int index = 0, count = nodeCount(); index < count; index++) {
            model.move(node(index), ended(), part(index) == NONE ? host() : firstBorn + part(index));
        }
    }

    private int rowCount() {
        return host() == NONE ? partCount() : 1;
    }

    private long firstNode() {
        return HEADER + (long) rowCount() * layerCount;
    }
}
