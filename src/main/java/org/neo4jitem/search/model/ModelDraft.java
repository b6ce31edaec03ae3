package org.neo4jitem.search.model;

import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.memory.collect.Slots;

/**
 * One thread's view of a model in which it changes a range of nodes. It has copies of those, and of each community that
 * it has looked at. The model stays as it is until the changes are {@linkplain #apply applied}.
 */
public final class ModelDraft {

    private final Model model;
    private final NodeTable nodes;
    private final CommunityTable communities;
    private final Slots rows;
    private final Ports ports;
    private final Lookahead lookahead;
    private final NodeTable[] tables;
    private int first;

    public ModelDraft(Model model, Arena arena) {
        this.model = model;
        nodes = new NodeTable(arena);
        communities = new CommunityTable(model.layers(), 0, arena);
        ports = new Ports(model.layers());
        lookahead = new Lookahead(model);
        tables = new NodeTable[] {nodes, model.nodes()};
        rows = new Slots(0, arena);
    }

    /** Starts afresh from the model, for the nodes of a range. */
    public void begin(int from, int to) {
        first = from;
        nodes.copy(model.nodes(), from, to);
        communities.clear();
        rows.clear();
        rows.ensureKeys(model.communities().limit());
    }

    /** The copies of the range's nodes. */
    public NodeTable nodes() {
        return nodes;
    }

    /** Like {@link #rowOfNode}, in a loop that goes up through the range and looks at each node's neighbours. */
    public int rowOfNext(int node) {
        lookahead.before(node);
        return rowOfNode(node);
    }

    /** The number in {@link #nodes} of a node of the range. */
    public int rowOfNode(int node) {
        return node - first;
    }

    /** The table that has any node as it is now. */
    public NodeTable tableOf(int node) {
        return tables[outside(node)];
    }

    /** A node's number in its {@linkplain #tableOf table}. */
    public int rowInTable(int node) {
        return node - (first & (outside(node) - 1));
    }

    /** 1 or 0, without a branch. */
    private int outside(int node) {
        return ((node - first) | (first + nodes.count() - 1 - node)) >>> 31;
    }

    /** The copies of the communities. */
    public CommunityTable communities() {
        return communities;
    }

    /** A community's number in {@link #communities}. */
    public int rowOfCommunity(int community) {
        int row = rows.find(community);
        return row >= 0 ? row : copy(community);
    }

    private int copy(int community) {
        communities.addCopy(model.communities(), community);
        return rows.open(community);
    }

    /** Changes a node of the range, and appends that to the changes. */
    public void assign(int node, Choice choice, IntVector changes) {
        ports.of(node);
        count(rowOfNode(node), -1);
        choice.writeTo(nodes, rowOfNode(node));
        count(rowOfNode(node), 1);
        changes.add(node);
        choice.appendTo(changes);
    }

    /** Applies the changes of one draft, which stand in a range of an array. */
    public static void apply(Model model, IntArray changes, long from, long to) {
        Choice choice = new Choice();
        for (long at = from; at < to; ) {
            int node = changes.get(at);
            at = choice.readFrom(changes, at + 1);
            model.assign(node, choice);
        }
    }

    private void count(int node, int sign) {
        double activity = nodes.activity(node);
        for (long at = nodes.start(node), end = at + nodes.size(node); at - end < 0; at++) {
            communities.count(rowOfCommunity(nodes.community(at)), sign, activity, ports);
        }
    }
}
