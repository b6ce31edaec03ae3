package org.neo4jitem.paper.seeding;

import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.IntVector;

/** The seeds picked so far, indexed by the nodes of their documents. */
final class Picks {
    /** Penalties are integers in these units, so that equal sums are equal in any order. */
    static final double PENALTY_UNITS = 0x1p26;

    /** For each candidate its terms, ascending. */
    private final IntLists documents;

    private final IntArray counts;
    /** For each node, the position after its latest link, or 0. A link is a seed and the link before. */
    private final LongArray lastLinks;

    private final IntVector linkedSeeds;
    private final LongArray earlierLinks;
    private final LongArray penaltyOfCount;
    private final IntVector terms;
    private long totalSize;

    Picks(IntLists documents, int nodeCount, Arena arena) {
        this.documents = documents;
        counts = arena.ints(nodeCount);
        lastLinks = arena.longs(nodeCount);
        linkedSeeds = new IntVector(arena);
        earlierLinks = arena.longs(0);
        penaltyOfCount = arena.longs(1);
        terms = new IntVector(arena);
    }

    static double xLogX(double x) {
        return x == 0 ? 0 : x * Math.log(x);
    }

    long totalSize() {
        return totalSize;
    }

    /** What a node costs a further pick: {@code f(c + 1) - f(c)}, where c picks hold it. */
    long penalty(int node) {
        return penaltyOfCount.get(counts.get(node));
    }

    void add(int seed) {
        for (long at = documents.start(seed), end = documents.end(seed); at < end; at++) {
            int node = documents.get(at);
            int count = counts.add(node, 1) + 1;
            penaltyOfCount.ensureLength(count + 1L);
            if (penaltyOfCount.get(count) == 0) {
                penaltyOfCount.set(count, Math.round(PENALTY_UNITS * (xLogX(count + 1.0) - xLogX(count))));
            }
            earlierLinks.ensureLength(linkedSeeds.size() + 1);
            earlierLinks.set(linkedSeeds.size(), lastLinks.get(node));
            linkedSeeds.add(seed);
            lastLinks.set(node, linkedSeeds.size());
        }
        totalSize += documents.size(seed);
    }

    /** Whether some one pick holds more than the share {@code th} of a candidate's terms. */
    boolean overlapsTooMuch(int candidate, double th) {
        int size = documents.size(candidate);
        // A triangle is allowed what the smallest published candidate is, or no two could share a node at 0.3.
        int allowed = (int) (th * Math.max(size, Candidates.PUBLISHED_MIN_SIZE) + 1e-9);
        terms.clear();
        for (long at = documents.start(candidate), end = documents.end(candidate); at < end; at++) {
            if (counts.get(documents.get(at)) > 0) {
                terms.add(documents.get(at));
            }
        }
        if (terms.size() <= allowed) {
            return false;
        }
        // Such a pick holds one of any (size - allowed) terms, so the hubs' long lists of picks need no reading.
        terms.values().sort(0, terms.size(), (a, b) -> Integer.compare(counts.get(a), counts.get(b)));
        for (int i = 0; i < terms.size() - allowed; i++) {
            for (long link = lastLinks.get(terms.get(i)); link > 0; link = earlierLinks.get(link - 1)) {
                if (holdsMoreThan(linkedSeeds.get(link - 1), i, allowed)) {
                    return true;
                }
            }
        }
        return false;
    }

    // Terms before the first are left out: a pick that holds one of them was already tried from there.
    private boolean holdsMoreThan(int seed, int firstTerm, int allowed) {
        int shared = 0;
        for (int i = firstTerm; shared <= allowed && shared + terms.size() - i > allowed; i++) {
            shared += documents.find(seed, terms.get(i)) >= 0 ? 1 : 0;
        }
        return shared > allowed;
    }
}
