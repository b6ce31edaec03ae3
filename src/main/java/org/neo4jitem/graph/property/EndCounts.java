package org.neo4jitem.graph.property;

import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.neo4jitem.graph.EdgeList;
import org.neo4jitem.parallel.Workers;

/** Counts each type's relationships by the label sets of their ends. */
final class EndCounts {
    private final Long2LongOpenHashMap[] byType;

    EndCounts(
            List<LinkList> lists,
            IntUnaryOperator typeOfId,
            int typeCount,
            int labelSetCount,
            IntUnaryOperator labelSet,
            Workers workers) {
        byType = new Long2LongOpenHashMap[typeCount];
        Arrays.setAll(byType, type -> new Long2LongOpenHashMap(1));
        if (typeCount == 1 && labelSetCount == 1) {
            byType[0].put(0, lists.stream().mapToLong(LinkList::size).sum());
            return;
        }
        workers.forTasks(lists.size(), (worker, index) -> count(lists.get(index), typeOfId, labelSet, workers));
    }

    List<LinkType.Ends> of(int type) {
        Long2LongOpenHashMap counts = byType[type];
        return counts.keySet()
                .longStream()
                .sorted()
                .mapToObj(key -> new LinkType.Ends((int) (key >>> Integer.SIZE), (int) key, counts.get(key)))
                .toList();
    }

    private void count(LinkList list, IntUnaryOperator typeOfId, IntUnaryOperator labelSet, Workers workers) {
        Long2LongOpenHashMap[] own = new Long2LongOpenHashMap[byType.length];
        EdgeList pairs = list.pairs();
        for (long pair = 0; pair < list.size(); pair++) {
            workers.checkNowAndThen(pair);
            int type = typeOfId.applyAsInt(list.type(pair));
            if (own[type] == null) {
                own[type] = new Long2LongOpenHashMap();
            }
            long source = labelSet.applyAsInt(pairs.source(pair));
            own[type].addTo(source << Integer.SIZE | labelSet.applyAsInt(pairs.target(pair)), 1);
        }
        merge(own);
    }

    private synchronized void merge(Long2LongOpenHashMap[] counts) {
        for (int type = 0; type < counts.length; type++) {
            if (counts[type] != null) {
                Long2LongOpenHashMap all = byType[type];
                counts[type].long2LongEntrySet().forEach(entry -> all.addTo(entry.getLongKey(), entry.getLongValue()));
            }
        }
    }
}
