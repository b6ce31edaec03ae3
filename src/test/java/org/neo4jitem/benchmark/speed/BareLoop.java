package org.neo4jitem.benchmark.speed;

import java.util.List;
import java.util.Map;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Transaction;
import org.neo4jitem.benchmark.support.Database;

/**
 * The yardstick for write-back: one thread creates the same communities and memberships through Neo4j's Java API,
 * community by community, in batches of the default size. It checks nothing and keeps no record.
 */
final class BareLoop {
    private static final int BATCH_SIZE = 10_000;
    private static final Label COMMUNITY = Label.label("Community");
    private static final RelationshipType MEMBER_OF = RelationshipType.withName("MEMBER_OF");

    private record Community(long id, long[] nodes, double[] strengths) {}

    private final List<Community> communities;

    /** Finds the memberships to write. They fit any copy of this database. */
    BareLoop(Database database, int concurrency) {
        String query = """
                CALL item.stream($label, $type, $config) YIELD node, communityId, strength
                WITH communityId, id(node) AS node, strength ORDER BY communityId, node
                RETURN communityId, collect(node) AS nodes, collect(strength) AS strengths""";
        communities = database.rows(query, Contestants.arguments(true, concurrency)).stream()
                .map(BareLoop::community)
                .toList();
    }

    @SuppressWarnings("removal") // Numeric ids are the quickest way to a node, and the yardstick should be quick.
    void write(GraphDatabaseService database) {
        Transaction batch = database.beginTx();
        try {
            int changes = 0;
            for (Community community : communities) {
                Node node = batch.createNode(COMMUNITY);
                node.setProperty("itemRun", Stores.LABEL + "/" + Stores.TYPE);
                node.setProperty("communityId", community.id());
                node.setProperty("size", (long) community.nodes().length);
                changes++;
                for (int i = 0; i < community.nodes().length; i++) {
                    if (++changes > BATCH_SIZE) {
                        long id = node.getId();
                        batch.commit();
                        batch = database.beginTx();
                        node = batch.getNodeById(id);
                        changes = 1;
                    }
                    batch.getNodeById(community.nodes()[i])
                            .createRelationshipTo(node, MEMBER_OF)
                            .setProperty("strength", community.strengths()[i]);
                }
            }
            batch.commit();
        } finally {
            batch.close();
        }
    }

    private static Community community(Map<String, Object> row) {
        return new Community(
                (Long) row.get("communityId"),
                ((List<?>) row.get("nodes"))
                        .stream().mapToLong(Long.class::cast).toArray(),
                ((List<?>) row.get("strengths"))
                        .stream().mapToDouble(Double.class::cast).toArray());
    }
}
