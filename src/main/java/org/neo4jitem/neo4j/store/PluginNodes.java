package org.neo4jitem.neo4j.store;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.HashSet;
import java.util.Set;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Transaction;
import org.neo4jitem.neo4j.store.run.RunNode;
import org.neo4jitem.neo4j.store.transactions.Entities;
import org.neo4jitem.neo4j.store.transport.ServerCommunity;
import org.neo4jitem.parallel.Monitor;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.store.format.StorageNames;

/**
 * The run nodes and community nodes of all stored results, which a projection of everything leaves out. A user's own
 * nodes with the same labels are not among them. Once found, it may be read from any thread.
 */
public final class PluginNodes {
    private final LongSet nodeIds = new LongOpenHashSet();
    private final Set<String> membershipTypes = new HashSet<>();

    private PluginNodes() {}

    public static PluginNodes find(Transaction transaction) {
        PluginNodes found = new PluginNodes();
        Set<String> labels = new HashSet<>(StorageNames.USUAL.communityLabels());
        for (RunNode run : RunNode.all(transaction)) {
            found.nodeIds.add(run.id());
            labels.addAll(run.places().communityLabels());
            found.membershipTypes.addAll(run.places().membershipTypes());
            found.membershipTypes.addAll(run.places().parentTypes());
        }
        // Reading from a terminated transaction throws, which is all the watching that this needs.
        try (Workers unwatched = new Workers(1, Monitor.NONE)) {
            for (String label : labels) {
                Entities.forEachNode(transaction.findNodes(Label.label(label)), unwatched, node -> {
                    if (ServerCommunity.isOne(node)) {
                        found.nodeIds.add(Entities.id(node));
                    }
                });
            }
        }
        return found;
    }

    public boolean contains(long nodeId) {
        return nodeIds.contains(nodeId);
    }

    public boolean isEmpty() {
        return nodeIds.isEmpty();
    }

    /** The relationship types that stored results use. */
    public Set<String> membershipTypes() {
        return Set.copyOf(membershipTypes);
    }

    public boolean isMembership(String type, long endNodeId) {
        return membershipTypes.contains(type) && contains(endNodeId);
    }
}
