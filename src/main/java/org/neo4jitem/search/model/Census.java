package org.neo4jitem.search.model;

/** The counts of a cover from which the {@link Prior} is fitted. Nodes without edges are left out. */
final class Census {
    private final int[] nodesByMemberships = new int[Objective.MAX_MEMBERSHIPS + 2];
    private final double[] communitiesByOctave = new double[Integer.SIZE + 1];
    private int nodes;
    private long memberships;
    private int communities;
    private double volume;

    Census(NodeTable nodeTable, CommunityTable communityTable) {
        for (int node = 0; node < nodeTable.count(); node++) {
            if (nodeTable.volume(node) > 0) {
                nodes++;
                memberships += nodeTable.size(node);
                nodesByMemberships[Math.min(nodeTable.size(node), nodesByMemberships.length - 1)]++;
                volume += nodeTable.volume(node);
            }
        }
        for (int community = 0; community < communityTable.limit(); community++) {
            count(communityTable.size(community));
        }
    }

    // A size is shared between the powers of two around it. Pairs are only what remains of dying communities.
    private void count(int size) {
        communities += size > 0 ? 1 : 0;
        if (size >= Objective.LEAST_SIZE) {
            double octaves = Objective.log(size) / Math.log(2);
            int octave = (int) octaves;
            communitiesByOctave[octave] += 1 - (octaves - octave);
            communitiesByOctave[octave + 1] += octaves - octave;
        }
    }

    int nodes() {
        return nodes;
    }

    int nodesWith(int membershipCount) {
        return nodesByMemberships[membershipCount];
    }

    long memberships() {
        return memberships;
    }

    int communities() {
        return communities;
    }

    /** The communities with about 2 to this power members. */
    double communitiesAt(int octave) {
        return communitiesByOctave[octave];
    }

    double volume() {
        return volume;
    }
}
