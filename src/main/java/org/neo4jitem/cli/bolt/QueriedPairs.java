package org.neo4jitem.cli.bolt;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.neo4j.driver.Record;
import org.neo4j.driver.Result;
import org.neo4j.driver.TransactionContext;
import org.neo4j.driver.exceptions.ClientException;
import org.neo4j.driver.summary.QueryType;
import org.neo4j.driver.types.Node;
import org.neo4jitem.call.config.Config;
import org.neo4jitem.call.input.NodeIndex;
import org.neo4jitem.call.input.WeightRule;
import org.neo4jitem.cli.input.InputLinks;
import org.neo4jitem.graph.names.CypherText;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.parallel.Workers;

/** The pairs of nodes that a read-only query returns, in the columns that the procedures take. */
final class QueriedPairs {
    private static final String SOURCE = "source";
    private static final String TARGET = "target";
    private static final String WEIGHT = "weight";
    private static final String TYPE = "type";

    private final String query;
    private final Config config;
    private final StoredResults stored;
    private final Set<String> warnings = new LinkedHashSet<>();
    private long rowNumber;
    private long skipped;

    QueriedPairs(String query, Config config, StoredResults stored) {
        this.query = query;
        this.config = config;
        this.stored = stored;
    }

    ServerGraph.Pairs read(TransactionContext transaction, Arena arena, Workers workers) {
        InputLinks links = new InputLinks(checkedColumns(transaction).contains(WEIGHT), arena);
        try (Arena scratch = arena.child()) {
            NodeIndex index = new NodeIndex(scratch, workers);
            Result rows = transaction.run(query, config.parameters());
            rows.forEachRemaining(row -> add(row, index, links));
            if (rows.consume().hasPlan() && rowNumber == 0) {
                throw new IllegalArgumentException("The query starts with EXPLAIN, so it has no rows. Remove it.");
            }
            LongArray ids = index.number(arena);
            for (int link = 0; link < links.size(); link++) {
                links.setEnds(link, index.numberOfTicket(links.source(link)), index.numberOfTicket(links.target(link)));
            }
            if (skipped > 0) {
                warnings.add("Rows with a null source or target were skipped (" + skipped + " in all).");
            }
            if (stored.nodeIds(transaction).longStream().anyMatch(id -> index.numberOf(id) != NodeIndex.ABSENT)) {
                warnings.add("The query returns nodes of a stored result, which then shapes this one. Name labels or"
                        + " types in it, unless that is intended.");
            }
            return new ServerGraph.Pairs(ids, links, List.copyOf(warnings));
        }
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
        if (!columns.containsAll(List.of(SOURCE, TARGET))) {
            throw new IllegalArgumentException("The query returns " + CypherText.literal(columns)
                    + ". End it like this: RETURN a AS source, b AS target.");
        }
        columns.stream()
                .filter(column -> !List.of(SOURCE, TARGET, WEIGHT, TYPE).contains(column))
                .forEach(column -> warnings.add("The query's column " + CypherText.literal(column) + " is not used."));
        if (config.weightProperty() != null) {
            String remedy =
                    "relationshipWeightProperty does not apply to a query, which returns its own column weight.";
            if (!columns.contains(WEIGHT)) {
                throw new IllegalArgumentException(remedy);
            }
            warnings.add(remedy);
        }
        return columns;
    }

    private void add(Record row, NodeIndex index, InputLinks links) {
        rowNumber++;
        long source = end(row, SOURCE);
        long target = end(row, TARGET);
        if (source < 0 || target < 0) {
            skipped++;
            return;
        }
        Object given = row.get(WEIGHT).asObject();
        double weight = source == target ? 0 : WeightRule.of(given);
        if (Double.isNaN(weight)) {
            throw WeightRule.invalid(
                    "The weight in row " + rowNumber + " of the query", given, "Convert it or filter it out.");
        }
        Object type = row.get(TYPE).asObject();
        if (type != null && !(type instanceof String)) {
            warnings.add("Rows whose type is not text have no type; return type(r) AS type, or use toString.");
        }
        links.add(
                index.add(source), index.add(target), weight, type instanceof String name ? name : InputLinks.NO_TYPE);
    }

    /** The node's id, or -1 for null. */
    @SuppressWarnings("deprecation") // Stored results know nodes by numeric id.
    private long end(Record row, String column) {
        Object value = row.get(column).asObject();
        if (value == null || (value instanceof Node node && node.id() >= 0)) {
            return value instanceof Node node ? node.id() : -1;
        }
        throw new IllegalArgumentException(
                "The query's column " + column + " must hold stored nodes, but in row " + rowNumber + " it holds "
                        + CypherText.excerpt(value) + ". Return the node, not its id or a property.");
    }
}
