package org.neo4jitem.search.model;

import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.clustering.Partition;

/**
 * Each node's activity, volume, district and communities: 32 off-heap bytes for each node, and more from its fifth
 * community on. Any number of threads may read while none changes
 * a set.
 *
 * <p>A search reads its neighbours at random, so all that it needs of one is in a record of 32 bytes.
 */
public final class NodeTable {
    /** This many communities fit in a node's record. The places that they leave are {@link #VACANT}. */
    static final int IN_RECORD = 4;

    static final int VACANT = -1;

    private static final int RECORD = 8;
    private static final int ACTIVITY = 0;
    private static final int VOLUME = 1;
    private static final int SIZE = 2;
    private static final int DISTRICT = 3;
    /** The communities or, if they are more, the number of the record at which they start and the room there. */
    private static final int COMMUNITIES = 4;

    private final IntArray records;

    private int count;
    private int recordCount;

    /** Without nodes, to be filled by {@link #copy}. */
    NodeTable(Arena arena) {
        records = arena.unclearedInts(0);
    }

    /** Each node with edges has these communities, and the activity that is usual for their number. */
    NodeTable(Graph graph, Excerpt excerpt, IntLists memberships, Arena arena, Workers workers) {
        count = graph.nodeCount();
        recordCount = count;
        long spare = (long) workers.sum(count, (worker, from, to) -> {
            long sum = 0;
            for (int node = from; node < to; node++) {
                sum += memberships.size(node) > IN_RECORD ? memberships.size(node) + RECORD : 0;
            }
            return (double) sum;
        });
        records = arena.unclearedInts(at(count) + spare);

        workers.forRanges(count, (worker, from, to) -> {
            for (int node = from; node < to; node++) {
                float volume = graph.degree(node) == 0
                        ? 0
                        : positive(graph.volume(node) / excerpt.seen().applyAsDouble(node));
                records.set(at(node) + VOLUME, Float.floatToRawIntBits(volume));
                records.set(at(node) + SIZE, 0);
                setDistrict(node, Partition.NONE);

                fill(node, memberships, volume > 0 && memberships.size(node) <= IN_RECORD ? memberships.size(node) : 0);
            }
        });
        for (int node = 0; node < count && spare > 0; node++) {
            if (memberships.size(node) > IN_RECORD && volume(node) > 0) {
                fill(node, memberships, memberships.size(node));
            }
        }
    }

    private void fill(int node, IntLists memberships, int size) {
        long start = resize(node, size);
        for (int i = 0; i < size; i++) {
            setCommunity(start + i, memberships.get(memberships.start(node) + i));
        }
        setActivity(node, Prior.usualActivity(size, volume(node)));
    }

    /** Becomes a copy of a range of another table's nodes, numbered from 0. */
    void copy(NodeTable source, int from, int to) {
        count = to - from;
        recordCount = count;
        records.ensureLength(at(count));

        records.copy(0, source.records, at(from), at(count));

        for (int node = 0; node < count; node++) {
            int size = size(node);
            if (size > IN_RECORD) {
                records.set(at(node) + SIZE, 0);
                long start = resize(node, size);
                records.copy(start, source.records, source.start(from + node), size);
            }
        }
    }

    /** The nearest float that can be divided by and has a logarithm. */
    public static float positive(double value) {
        assert !Double.isNaN(value);
        return value < Float.MIN_NORMAL ? Float.MIN_NORMAL : value > Float.MAX_VALUE ? Float.MAX_VALUE : (float) value;
    }

    public int count() {
        return count;
    }

    public double activity(int node) {
        return records.getFloat(at(node) + ACTIVITY);
    }

    /** The sum of the node's weights, with those beyond an {@link Excerpt}. */
    public double volume(int node) {
        return records.getFloat(at(node) + VOLUME);
    }

    /** The node's place in the {@link Districts}. */
    public int district(int node) {
        return records.get(at(node) + DISTRICT);
    }

    /** The number of the node's communities. */
    public int size(int node) {
        return records.get(at(node) + SIZE);
    }

    /** The position of the node's first community. They ascend. */
    public long start(int node) {
        return size(node) <= IN_RECORD ? at(node) + COMMUNITIES : at(records.get(at(node) + COMMUNITIES));
    }

    public int community(long position) {
        return records.get(position);
    }

    /**
     * Writes a node's communities into an array from a position on, and a tag beside each into another, and returns
     * their number. It may write a few places more, which saves a loop of unpredictable length.
     */
    public int list(int node, int[] communities, int[] tags, int position, int tag) {
        int size = size(node);
        if (size <= IN_RECORD) {
            for (int i = 0; i < IN_RECORD; i++) {
                communities[position + i] = community(at(node) + COMMUNITIES + i);
                tags[position + i] = tag;
            }
        } else {
            long start = start(node);
            for (int i = 0; i - size < 0; i++) {
                communities[position + i] = community(start + i);
                tags[position + i] = tag;
            }
        }
        return size;
    }

    /** Whether a node is in a community, whose number must not be negative. */
    public boolean contains(int node, int community) {
        long start = start(node);
        long end = start + size(node);
        if (size(node) <= IN_RECORD) {
            return (same(start, community)
                            | same(start + 1, community)
                            | same(start + 2, community)
                            | same(start + 3, community))
                    != 0;
        }
        return records.find(start, end, community) >= 0;
    }

    /** 1 or 0, since a branch for each place would be unpredictable. */
    private int same(long position, int community) {
        return Integer.numberOfLeadingZeros(community(position) ^ community) >>> 5;
    }

    /** For each node its communities, ascending. */
    public IntLists toLists(Arena arena, Workers workers) {
        return ListBuilder.build(count, arena, workers, (worker, node, out) -> {
            for (long position = start(node), end = position + size(node); position < end; position++) {
                out.add(community(position));
            }
        });
    }

    void setActivity(int node, double activity) {
        records.set(at(node) + ACTIVITY, Float.floatToRawIntBits(positive(activity)));
    }

    void setDistrict(int node, int district) {
        records.set(at(node) + DISTRICT, district);
    }

    void setCommunity(long position, int community) {
        records.set(position, community);
    }

    /** Makes room for this many communities, which the caller then sets, and returns the position of the first. */
    long resize(int node, int size) {
        long at = at(node) + COMMUNITIES;
        if (size <= IN_RECORD) {
            for (int i = 0; i < IN_RECORD; i++) {
                records.set(at + i, VACANT);
            }
        } else if (size(node) <= IN_RECORD || size > records.get(at + 1)) {
            int added = (size + RECORD - 1) / RECORD;
            records.set(at, recordCount);
            records.set(at + 1, added * RECORD);
            append(added);
        }
        records.set(at(node) + SIZE, size);
        return start(node);
    }

    private void append(int added) {
        if (added > Integer.MAX_VALUE - recordCount) {
            throw new IllegalArgumentException("The nodes' communities need more than 128 GiB. "
                    + "Raise overlapPenalty, or choose fewer labels or types.");
        }
        recordCount += added;
        if (at(recordCount) > records.length()) {
            // The first part is large and does not grow, so only the rest is doubled.
            records.resize(2 * at(recordCount) - at(count));
        }
    }

    private static long at(int record) {
        return (long) RECORD * record;
    }
}
