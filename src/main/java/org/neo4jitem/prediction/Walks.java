package org.neo4jitem.prediction;

import org.neo4jitem.memory.Arena;

/**
 * The walks from one source along predicted links: to the nodes that share its targets, from the most alike of those,
 * its <em>peers</em>, to their targets, and from its own targets to their {@link Companions}. The work is bounded for
 * each link of the source. For one thread.
 */
final class Walks {
    /** Resource allocation: what arrives if each neighbour of the source hands one unit on to its own neighbours. */
    static final int ALLOCATION = 0;
    /** The share of the peers that have the node, the more alike counting more. */
    static final int PEERS = 1;

    static final int COMPANIONS = 2;
    /** The channels before this one propose candidates. It counts shared targets, which beside a hub may not be all. */
    static final int PATHS = 3;
    /** Those again, the rarer counting more. */
    static final int OVERLAP = 4;
    /** The allocation again, where a neighbour counts by its {@link Closure}. */
    static final int INTRODUCTIONS = 5;

    static final int CHANNELS = 6;

    /** One for each bit of a long, for the sake of {@link Via}. */
    private static final int MOST_PEERS = Long.SIZE;

    private static final int LEAST_PEERS = 8;

    private final Companions companions;
    private final Closure closure;
    private final Arcs forward;
    private final Arcs backward;
    private final Reach reach;
    private final Best peers = new Best();
    private int peerCount;
    private float likeness;

    Walks(KnownLinks links, Closure closure, Arena arena) {
        this.closure = closure;
        companions = links.companions();
        forward = links.forward();
        backward = links.backward();
        reach = new Reach(forward.nodeCount(), CHANNELS, arena);
    }

    void from(int source) {
        reach.clear();
        int stride = forward.strideFrom(source);
        for (long arc = forward.first(source), end = forward.end(source); arc < end; arc += stride) {
            passThrough(forward.neighbour(arc), stride * forward.weight(arc), source);
        }
        choosePeers(source);
        for (int i = 0; i < peerCount; i++) {
            reach.spread(forward, peers.item(i), peers.score(i) / likeness, PEERS, source);
        }
        companions.spread(source, reach, COMPANIONS);
    }

    Reach reach() {
        return reach;
    }

    int peerCount() {
        return peerCount;
    }

    int peer(int index) {
        return peers.item(index);
    }

    /** How alike the peers are to the source, in all. */
    float likeness() {
        return likeness;
    }

    private void passThrough(int shared, float amount, int source) {
        int degree = backward.degree(shared);
        int stride = backward.strideThrough(shared);
        float[] allocations = reach.writing(ALLOCATION, degree / stride + 1);
        float[] paths = reach.writing(PATHS, degree / stride + 1);
        float[] overlaps = reach.writing(OVERLAP, degree / stride + 1);
        float[] introductions = reach.writing(INTRODUCTIONS, degree / stride + 1);
        float allocation = amount / degree;
        float introduction = allocation * closure.of(shared);
        float overlap = (float) (amount / Math.sqrt(degree));
        for (long arc = backward.first(shared) + source % stride, end = backward.end(shared);
                arc < end;
                arc += stride) {
            int slot = reach.open(backward.neighbour(arc));
            allocations[slot] += allocation * backward.weight(arc);
            paths[slot]++;
            overlaps[slot] += overlap * backward.weight(arc);
            introductions[slot] += introduction;
        }
    }

    /** By the square of the cosine. A source with few links has few peers worth the name. */
    private void choosePeers(int source) {
        peers.start((int) Math.min(MOST_PEERS, LEAST_PEERS + 2L * forward.degree(source)));
        for (int slot = 1; slot < reach.end(); slot++) {
            float square = reach.sum(OVERLAP, slot) * reach.sum(OVERLAP, slot) / forward.volume(source);
            if (peers.admits(square) && reach.node(slot) != source) {
                peers.offer(reach.node(slot), square / Math.max(1, forward.volume(reach.node(slot))));
            }
        }
        peerCount = peers.finish();
        likeness = 0;
        for (int i = 0; i < peerCount; i++) {
            likeness += peers.score(i);
        }
    }
}
