package org.neo4jitem.store.result;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.neo4jitem.cover.Cover;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.parallel.Workers;

/**
 * Gives the communities of a rerun the ids of the stored ones that they continue.
 *
 * <p>A community continues a stored one if they share at least half their mean size. The most alike pairs are matched
 * first, and each id is given once. The ids depend on the two covers alone, not on the order of the stored entries.
 */
public final class CommunityIds {
    private static final double LEAST_LIKENESS = 0.5;
    // A node in more stored communities than this proposes none of them, or a hub would make the work quadratic.
    private static final int HUB = 64;
    // Ids are ints, so after a billion new communities the count starts again among the free ones.
    private static final int START_AGAIN = 1 << 30;

    private final Cover cover;
    private final IntLists storedIdsOfNode;
    private final Int2IntMap storedSizes;
    private final IntArrayList pairCommunities = new IntArrayList();
    private final IntArrayList pairIds = new IntArrayList();
    private final DoubleArrayList pairLikeness = new DoubleArrayList();

    private CommunityIds(Cover cover, StoredCover stored) {
        this.cover = cover;
        this.storedIdsOfNode = stored.idsOfNode();
        this.storedSizes = stored.sizes();
    }

    /** An id for each community. Those that continue none get the ids from {@code firstNew} up that are not taken. */
    public static int[] assign(Cover cover, StoredCover stored, IntPredicate taken, long firstNew, Workers workers) {
        int[] ids = new int[cover.communityCount()];
        Arrays.fill(ids, -1);
        if (!stored.sizes().isEmpty()) {
            new CommunityIds(cover, stored).match(ids, workers);
        }
        int next = firstNew < 0 || firstNew > START_AGAIN ? 0 : (int) firstNew;
        for (int community = 0; community < ids.length; community++) {
            if (ids[community] < 0) {
                while (taken.test(next)) {
                    next++;
                }
                ids[community] = next++;
            }
        }
        return ids;
    }

    private void match(int[] ids, Workers workers) {
        for (int community = 0; community < ids.length; community++) {
            workers.check();
            findPairs(community);
        }
        int[] order = IntStream.range(0, pairIds.size()).toArray();
        IntArrays.mergeSort(order, this::compare);
        IntSet given = new IntOpenHashSet();
        for (int pair : order) {
            int community = pairCommunities.getInt(pair);
            if (ids[community] < 0 && given.add(pairIds.getInt(pair))) {
                ids[community] = pairIds.getInt(pair);
            }
        }
    }

    private int compare(int first, int second) {
        int order = Double.compare(pairLikeness.getDouble(second), pairLikeness.getDouble(first));
        if (order == 0) {
            order = Integer.compare(pairCommunities.getInt(first), pairCommunities.getInt(second));
        }
        return order != 0 ? order : Integer.compare(pairIds.getInt(first), pairIds.getInt(second));
    }

    private void findPairs(int community) {
        Int2IntOpenHashMap shared = new Int2IntOpenHashMap();
        IntArrayList hubs = new IntArrayList();
        int mostProposed = Math.max(HUB, fewestStoredIds(community));
        for (long member = cover.firstMember(community); member < cover.endMember(community); member++) {
            int node = cover.node(member);
            if (storedIdsOfNode.size(node) > mostProposed) {
                hubs.add(node);
                continue;
            }
            for (long at = storedIdsOfNode.start(node); at < storedIdsOfNode.end(node); at++) {
                shared.addTo(storedIdsOfNode.get(at), 1);
            }
        }
        for (Int2IntMap.Entry candidate : shared.int2IntEntrySet()) {
            int id = candidate.getIntKey();
            long count = candidate.getIntValue();
            for (int i = 0; i < hubs.size(); i++) {
                count += storedIdsOfNode.find(hubs.getInt(i), id) >= 0 ? 1 : 0;
            }
            double likeness = 2.0 * count / ((long) cover.size(community) + storedSizes.get(id));
            if (likeness >= LEAST_LIKENESS) {
                pairCommunities.add(community);
                pairIds.add(id);
                pairLikeness.add(likeness);
            }
        }
    }

    /** If all members are hubs, the least of them has to propose after all. */
    private int fewestStoredIds(int community) {
        int fewest = Integer.MAX_VALUE;
        for (long member = cover.firstMember(community); member < cover.endMember(community); member++) {
            fewest = Math.min(fewest, storedIdsOfNode.size(cover.node(member)));
        }
        return fewest;
    }
}
