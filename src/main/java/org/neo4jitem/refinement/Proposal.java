package org.neo4jitem.refinement;

import org.neo4jitem.collect.IntVector;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.model.CommunityTable;
import org.neo4jitem.model.Model;
import org.neo4jitem.model.Objective;

/** A {@link Regrouping} or an {@link Ending}, written down so that it can wait for its turn. For one thread. */
final class Proposal {
    private static final int NONE = Region.NONE;
    private static final int ENDED = 0;
    private static final int HOST_DENSITY = 1;
    private static final int HOST = 2;
    private static final int PART_COUNT = 3;
    /** From here on: each part's density and sum of activities, and then each node and its part. */
    private static final int HEADER = 4;

    private final IntVector fields;

    Proposal(Arena arena) {
        fields = new IntVector(arena);
    }

    void reset(int ended) {
        fields.clear();
        fields.add(ended);
        fields.add(0);
        fields.add(NONE);
        fields.add(0);
    }

    void setHost(int host, double density) {
        fields.values().set(HOST, host);
        fields.values().set(HOST_DENSITY, Float.floatToRawIntBits((float) density));
    }

    /** Before the first node. */
    void addPart(double density, double activities) {
        fields.values().add(PART_COUNT, 1);
        fields.addFloat(density);
        fields.addFloat(activities);
    }

    void addNode(int node, int part) {
        fields.add(node);
        fields.add(part);
    }

    int ended() {
        return fields.get(ENDED);
    }

    int host() {
        return fields.get(HOST);
    }

    int partCount() {
        return fields.get(PART_COUNT);
    }

    int nodeCount() {
        return (int) ((fields.size() - HEADER) / 2 - partCount());
    }

    int node(int index) {
        return fields.get(HEADER + 2L * partCount() + 2L * index);
    }

    int part(int index) {
        return fields.get(HEADER + 2L * partCount() + 2L * index + 1);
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
        for (int part = 0; part < partCount(); part++) {
            communities.create(fields.values().getFloat(HEADER + 2L * part));
        }
        if (host() != NONE) {
            communities.setDensity(host(), fields.values().getFloat(HOST_DENSITY));
        }
        double hostActivities = host() == NONE ? 0 : communities.activities(host());
        for (int index = 0; index < nodeCount(); index++) {
            int part = part(index);
            if (part == NONE) {
                move(model, node(index), host(), hostActivities);
            } else {
                double others = fields.values().getFloat(HEADER + 2L * part + 1)
                        - (1 - Objective.SELF_PAIR) * model.nodes().activity(node(index));
                move(model, node(index), firstBorn + part, others);
            }
        }
    }

    /** Until the node is next looked at, it is credited with the meetings that leave the density as it is. */
    private void move(Model model, int node, int joined, double otherActivities) {
        double density = joined == NONE ? 0 : model.communities().density(joined);
        model.move(node, ended(), joined, density * model.nodes().activity(node) * otherActivities);
    }
}
