package org.neo4jitem.search.moves.node;

import java.util.Arrays;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.search.model.Model;
import org.neo4jitem.search.model.ModelDraft;
import org.neo4jitem.search.model.NodeTable;
import org.neo4jitem.search.model.Objective;

/**
 * A copy of what one node's choice depends on: its <em>ties</em> to its neighbours, and the <em>options</em>, which are
 * its own communities, first, and theirs. An <em>entry</em> is a tie that an option would explain. For one thread.
 *
 * <p>Most nodes have few ties, and a wrongly guessed branch costs more than a tie. So the loops here go through all
 * ties or all entries at once, and count where they could branch.
 */
final class Neighbourhood {
    static final int END = -1;
    /** A hub chooses on an even sample of this many ties, which bounds the copy. */
    private static final int MAX_TIES = 1 << 14;

    private final Model model;
    private final ModelDraft draft;
    private final Graph graph;
    /** For each community its option plus 1. */
    private final IntArray optionOfCommunity;

    private int ownCount;
    private double ownActivity;
    private double ownVolume;

    private int tieCount;
    private double sampling;
    private double[] weights = new double[0];
    private double[] backgrounds = new double[0];
    private double[] activities = new double[0];
    /** For each tie, the most ties that one of the node's communities explains together with it. */
    private int[] company = new int[0];

    private int[] layers = new int[0];

    /**
     * For each layer the background's rate for a unit of a neighbour's volume: in the node's district, and in any
     * other.
     */
    private final double[] backgroundAt;

    private int[] worthwhile = new int[0];
    private int worthwhileCount;

    private int optionCount;
    private int[] communities = new int[0];
    private int[] firstEntries = new int[0];
    private int[] entryCounts = new int[0];

    private int entryCount;
    private int[] entryTies = new int[0];
    /** At first the entries' communities. */
    private int[] entryOptions = new int[0];

    private int[] nextEntries = new int[0];

    Neighbourhood(Model model, ModelDraft draft, Arena arena) {
        this.model = model;
        this.draft = draft;
        graph = model.graph();
        backgroundAt = new double[2 * model.layers().count()];
        optionOfCommunity = arena.ints(0);
    }

    void load(int node) {
        forgetOptions();
        NodeTable nodes = draft.nodes();
        int row = draft.rowOfNext(node);
        ownCount = nodes.size(row);
        ownActivity = nodes.activity(row);
        ownVolume = nodes.volume(row);
        loadTies(node, nodes.district(row));
        for (long at = nodes.start(row); optionCount - ownCount < 0; at++) {
            communities[optionCount] = nodes.community(at);
            optionOfCommunity.set(nodes.community(at), ++optionCount);
        }
        for (int entry = 0; entry - entryCount < 0; entry++) {
            link(entry);
        }
        worthwhileCount = listWorthwhile(worthwhile);
    }

    private void forgetOptions() {
        for (int option = 0; option - optionCount < 0; option++) {
            optionOfCommunity.set(communities[option], 0);
            firstEntries[option] = END;
            entryCounts[option] = 0;
        }
        optionCount = 0;
        optionOfCommunity.ensureLength(model.communities().limit());
    }

    private void loadTies(int node, int district) {
        int degree = graph.degree(node);
        tieCount = Math.min(degree, MAX_TIES);
        sampling = tieCount == degree ? 1 : (double) degree / tieCount;
        if (weights.length < tieCount) {
            growTies();
        }
        for (int layer = 0; 2 * layer - backgroundAt.length < 0; layer++) {
            backgroundAt[2 * layer] = ownVolume * model.background().densityIn(district, layer);
            backgroundAt[2 * layer + 1] = ownVolume * model.background().evenDensity(layer);
        }
        entryCount = 0;
        long firstArc = graph.firstArc(node);
        for (int tie = 0; tie - tieCount < 0; tie++) {
            addTie(tie, firstArc + (tieCount == degree ? tie : (long) tie * degree / tieCount), district);
        }
    }

    private void addTie(int tie, long arc, int district) {
        NodeTable nodes = draft.tableOf(graph.neighbour(arc));
        int row = draft.rowInTable(graph.neighbour(arc));
        weights[tie] = graph.weight(arc);
        int layer = model.layers().of(arc);
        double share = model.layers().share(arc);
        layers[tie] = layer;
        backgrounds[tie] = share
                * nodes.volume(row)
                * backgroundAt[2 * layer + (Integer.signum(nodes.district(row) ^ district) & 1)];
        activities[tie] = share * nodes.activity(row);
        company[tie] = 0;
        if (entryCount + 2 * Objective.MAX_MEMBERSHIPS >= entryTies.length) {
            growEntries();
        }
        entryCount += nodes.list(row, entryOptions, entryTies, entryCount, tie);
    }

    private void link(int entry) {
        int community = entryOptions[entry];
        int known = optionOfCommunity.get(community);
        int isNew = (known - 1) >>> 31;
        optionCount += isNew;
        int option = known + isNew * optionCount - 1;
        optionOfCommunity.set(community, option + 1);
        communities[option] = community;
        entryOptions[entry] = option;
        nextEntries[entry] = firstEntries[option];
        firstEntries[option] = entry;
        entryCounts[option]++;
    }

    /**
     * Lists the options that could win, and returns their number. Most offer a single tie, because a neighbour is in
     * them. One cannot win if the node already shares a community with that neighbour and another.
     */
    private int listWorthwhile(int[] options) {
        int count = 0;
        for (int option = 0; option - ownCount < 0; option++) {
            for (int entry = firstEntries[option]; entry != END; entry = nextEntries[entry]) {
                company[entryTies[entry]] = Math.max(company[entryTies[entry]], entryCounts[option]);
            }
            options[count++] = option;
        }
        for (int option = ownCount; option - optionCount < 0; option++) {
            options[count] = option;
            // A sign bit is set if the option has several ties, or its one tie is short of company.
            count += ((1 - entryCounts[option]) | (company[entryTies[firstEntries[option]]] - 2)) >>> 31;
        }
        return count;
    }

    private void growTies() {
        weights = new double[2 * tieCount];
        backgrounds = new double[weights.length];
        activities = new double[weights.length];
        company = new int[weights.length];
        layers = new int[weights.length];
    }

    private void growEntries() {
        int length = 2 * (entryCount + 2 * Objective.MAX_MEMBERSHIPS);
        entryTies = Arrays.copyOf(entryTies, length);
        entryOptions = Arrays.copyOf(entryOptions, length);
        nextEntries = new int[length];
        communities = new int[length];
        worthwhile = new int[length];
        entryCounts = new int[length];
        firstEntries = new int[length];
        Arrays.fill(firstEntries, END);
    }

    /** The number of the node's present communities. */
    int ownCount() {
        return ownCount;
    }

    double ownActivity() {
        return ownActivity;
    }

    double ownVolume() {
        return ownVolume;
    }

    int tieCount() {
        return tieCount;
    }

    /** How many of the node's edges each tie stands for: 1 but for a hub. */
    double sampling() {
        return sampling;
    }

    double weight(int tie) {
        return weights[tie];
    }

    double background(int tie) {
        return backgrounds[tie];
    }

    int layer(int tie) {
        return layers[tie];
    }

    /** The number of the options that could win. */
    int worthwhileCount() {
        return worthwhileCount;
    }

    int worthwhile(int index) {
        return worthwhile[index];
    }

    /** The neighbour's activity, times the two nodes' shares in the tie's layer. */
    double activity(int tie) {
        return activities[tie];
    }

    int optionCount() {
        return optionCount;
    }

    int community(int option) {
        return communities[option];
    }

    int entryCount() {
        return entryCount;
    }

    /** An option's entries are linked one to the next, up to {@link #END}. */
    int firstEntry(int option) {
        return firstEntries[option];
    }

    int nextEntry(int entry) {
        return nextEntries[entry];
    }

    int tie(int entry) {
        return entryTies[entry];
    }

    int option(int entry) {
        return entryOptions[entry];
    }
}
