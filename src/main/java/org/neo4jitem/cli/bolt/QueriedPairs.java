package org.neo4jitem.cli.bolt;

import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.neo4j.driver.Result;
import org.neo4j.driver.TransactionContext;
import org.neo4j.driver.exceptions.ClientException;
import org.neo4j.driver.summary.QueryType;
import org.neo4j.driver.types.Node;
import org.neo4jitem.call.config.Config;
import org.neo4jitem.call.input.PairRows;
import org.neo4jitem.graph.names.CypherText;
import org.neo4jitem.graph.property.LinkList;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.parallel.Workers;

/** The pairs of nodes that a read-only query returns, in the columns that the procedures take. */
record QueriedPairs(String query, Config config, StoredResults stored) implements PairRows.Entities {
    ServerGraph.Pairs read(TransactionContext transaction, Arena arena, Workers workers) {
        List<String> columns = checkedColumns(transaction);
        boolean weighted = PairRows.isWeighted(columns);
        List<String> warnings = new ArrayList<>(PairRows.checkWeightProperty(config.weightProperty(), weighted));
        LinkList links = new LinkList(arena);
        try (Arena scratch = arena.child()) {
            PairRows rows = new PairRows(columns, this, links, scratch, workers);
            Result result = transaction.run(query, config.parameters());
            result.forEachRemaining(row -> rows.add(column -> row.get(column).asObject()));
            if (result.consume().hasPlan() && links.size() == 0) {
                throw new IllegalArgumentException("The query starts with EXPLAIN, so it has no rows. Remove it.");
            }
            LongArray ids = rows.number(arena);
            LongSet own = stored.nodeIds(transaction);
            warnings.addAll(rows.warnings(
                    LongStream.range(0, ids.length()).map(ids::get).anyMatch(own::contains)));
            return new ServerGraph.Pairs(ids, links, weighted, warnings);
        }
    }

    @Override
    @SuppressWarnings("deprecation") // Stored results know nodes by numeric id.
    public long nodeId(Object value) {
        return value instanceof Node node ? node.id() : -1;
    }

    @Override
    public String elementId(Object node) {
        return ((Node) node).elementId();
    }

    @Override
    public String describe(Object value) {
        return value instanceof Node ? "a virtual node" : CypherText.excerpt(value);
    }

    /** Plans the query, and refuses it unless it only reads and has the right columns. */
    private List<String> checkedColumns(TransactionContext transaction) {
        List<String> columns;
        try {
            Result plan = transaction.run("EXPLAIN " + query, config.parameters());
            columns = plan.keys();
            if (plan.consume().queryType() != QueryType.READ_ONLY) {
                throw new IllegalArgumentException("The query must be read-only, so it was not run.");
            }
        } catch (ClientException e) {
            if (!e.code().startsWith("Neo.ClientError.Statement.")) {
                throw e;
            }
            throw new IllegalArgumentException("The query failed: " + Server.firstLine(e), e);
        }
        PairRows.requireEnds(columns);
        return columns;
    }
}
