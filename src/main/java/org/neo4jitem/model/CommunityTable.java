package org.neo4jitem.model;

import org.neo4jitem.annotation.Internal;
import org.neo4jitem.collect.IntVector;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.DoubleArray;
import org.neo4jitem.memory.IntArray;

/** Each community's density, and the sums over its members from which that is fitted: 40 off-heap bytes each. */
@Internal
public final class CommunityTable {
    private static final int RECORD = 5;
    private static final int DENSITY = 0;
    private static final int ACTIVITIES = 1;
    private static final int SIZE = 2;
    private static final int SQUARES = 3;
    private static final int MEETINGS = 4;

    private final DoubleArray records;
    private int limit;

    CommunityTable(int limit, Arena arena) {
        this.limit = limit;
        records = arena.doubles(at(limit));
    }

    /** The communities are numbered below this. Those that died have the size 0. */
    public int limit() {
        return limit;
    }

    public double density(int community) {
        return records.get(at(community) + DENSITY);
    }

    /** The sum of the members' activities. */
    public double activities(int community) {
        return records.get(at(community) + ACTIVITIES);
    }

    public int size(int community) {
        return (int) records.get(at(community) + SIZE);
    }

    public double pairs(int community) {
        return Objective.pairs(activities(community), records.get(at(community) + SQUARES));
    }

    /** The meetings that the community explains, each counted at both its ends. */
    public double meetings(int community) {
        return records.get(at(community) + MEETINGS);
    }

    /** Adds a community without members, and returns its number, which is the highest. */
    public int create(double density) {
        records.ensureLength(at(limit + 1));
        setDensity(limit, density);
        return limit++;
    }

    /** Gives each community the density that best explains its meetings. */
    public void fitDensities() {
        for (int community = 0; community < limit; community++) {
            if (size(community) > 0) {
                setDensity(community, meetings(community) / 2 / pairs(community));
            }
        }
    }

    public void setDensity(int community, double density) {
        records.set(at(community) + DENSITY, density > 0 ? NodeTable.positive(density) : Float.MIN_NORMAL);
    }

    /** Counts a member in, with the sign 1, or out, with -1. */
    void count(int community, int sign, double activity, double meetings) {
        long record = at(community);
        records.add(record + SIZE, sign);
        records.add(record + ACTIVITIES, sign * activity);
        records.add(record + SQUARES, sign * activity * activity);
        records.add(record + MEETINGS, sign * meetings);
    }

    /** Forgets all communities. */
    void clear() {
        limit = 0;
    }

    /** Adds a copy of another table's community, with the highest number. */
    void addCopy(CommunityTable source, int community) {
        records.ensureLength(at(limit + 1));
        for (int field = 0; field < RECORD; field++) {
            records.set(at(limit) + field, source.records.get(at(community) + field));
        }
        limit++;
    }

    /** Appends by how much a copy's sums exceed those of its original. */
    void appendDifference(int copy, CommunityTable source, int original, IntVector out) {
        for (int field = DENSITY + 1; field < RECORD; field++) {
            long bits = Double.doubleToRawLongBits(
                    records.get(at(copy) + field) - source.records.get(at(original) + field));
            out.add((int) (bits >>> Integer.SIZE));
            out.add((int) bits);
        }
    }

    /** Adds what {@link #appendDifference} wrote, and returns the position after it. */
    long addDifference(int community, IntArray in, long position) {
        long at = position;
        for (int field = DENSITY + 1; field < RECORD; field++, at += 2) {
            long bits = (long) in.get(at) << Integer.SIZE | Integer.toUnsignedLong(in.get(at + 1));
            records.add(at(community) + field, Double.longBitsToDouble(bits));
        }
        return at;
    }

    void clearSums() {
        for (long record = 0; record < at(limit); record += RECORD) {
            for (int field = DENSITY + 1; field < RECORD; field++) {
                records.set(record + field, 0);
            }
        }
    }

    private static long at(int community) {
        return (long) RECORD * community;
    }
}
