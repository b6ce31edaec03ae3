package org.neo4jitem.model;

import org.neo4jitem.annotation.Internal;
import org.neo4jitem.collect.IntVector;
import org.neo4jitem.memory.IntArray;

/** What a node is to become: its activity, its communities, and the meetings that each explains. For one thread. */
@Internal
public final class Choice {
    private final int[] communities = new int[Objective.MAX_MEMBERSHIPS];
    private final float[] meetings = new float[Objective.MAX_MEMBERSHIPS];
    private int size;
    private float activity;
    private float backgroundMeetings;

    /** Starts anew, without communities. */
    public void reset(double newActivity, double newBackgroundMeetings) {
        size = 0;
        activity = NodeTable.positive(newActivity);
        backgroundMeetings = (float) newBackgroundMeetings;
    }

    /** Adds a community, unless the node has the most allowed, and tells which. */
    public boolean add(int community, double explained) {
        if (size == communities.length) {
            return false;
        }
        int at = size++;
        for (; at > 0 && communities[at - 1] > community; at--) {
            communities[at] = communities[at - 1];
            meetings[at] = meetings[at - 1];
        }
        communities[at] = community;
        meetings[at] = (float) explained;
        return true;
    }

    /** Whether a node that has these communities also has this activity and these meetings, to within a share. */
    public boolean isNear(NodeTable nodes, int node, double share) {
        boolean near = Math.abs(activity - nodes.activity(node)) <= share * activity;
        long start = nodes.start(node);
        for (int i = 0; near && i < size; i++) {
            near = Math.abs(meetings[i] - nodes.meetings(start + i)) <= share * meetings[i];
        }
        return near && Math.abs(backgroundMeetings - nodes.backgroundMeetings(node)) <= share * nodes.volume(node);
    }

    void appendTo(IntVector out) {
        out.add(size);
        out.addFloat(activity);
        out.addFloat(backgroundMeetings);
        for (int i = 0; i < size; i++) {
            out.add(communities[i]);
            out.addFloat(meetings[i]);
        }
    }

    /** Reads what {@link #appendTo} wrote, and returns the position after it. */
    long readFrom(IntArray in, long position) {
        size = in.get(position);
        activity = in.getFloat(position + 1);
        backgroundMeetings = in.getFloat(position + 2);
        for (int i = 0; i < size; i++) {
            communities[i] = in.get(position + 3 + 2L * i);
            meetings[i] = in.getFloat(position + 4 + 2L * i);
        }
        return position + 3 + 2L * size;
    }

    void writeTo(NodeTable nodes, int node) {
        nodes.setActivity(node, activity);
        nodes.setBackgroundMeetings(node, backgroundMeetings);
        long start = nodes.resize(node, size);
        for (int i = 0; i < size; i++) {
            nodes.setCommunity(start + i, communities[i]);
            nodes.setMeetings(start + i, meetings[i]);
        }
    }
}
