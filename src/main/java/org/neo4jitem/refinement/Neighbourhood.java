package org.neo4jitem.refinement;

import java.util.Arrays;
import org.neo4jitem.collect.IntSets;
import org.neo4jitem.collect.Slots;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.Prefetch;

/**
 * One node as a document, on one thread: its neighbours are its terms, and the communities that they are in are its
 * <em>options</em>, judged as if the node were in none. The node's own communities are the first options. Options can
 * be taken one by one, and each then raises the rate of the edges that it explains.
 */
final class Neighbourhood {
    /** A hub is judged on an even sample of this many neighbours, which bounds the arrays here. */
    private static final int MAX_TERMS = 4096;

    private static final int NO_LINK = -1;

    private final Mixture mixture;
    private final Graph graph;
    private final IntSets sets;
    private final Slots options;

    private int termCount;
    private int openTerms;
    private final double[] termWeights = new double[MAX_TERMS];
    private final double[] takenRates = new double[MAX_TERMS];

    private double[] optionRates = new double[0];
    private double[] optionPriors = new double[0];
    private double[] firstGains = new double[0];
    private int[] lastLinks = new int[0];

    // A link says that an option explains a term, at a rate. Each option's links form a chain.
    private int linkCount;
    private int[] linkCommunities = new int[0];
    private int[] linkTerms = new int[0];
    private double[] linkRates = new double[0];
    private int[] earlierLinks = new int[0];

    /** The background's rate, scaled as if the node kept its present number of communities. */
    private double floor;

    Neighbourhood(Mixture mixture, Arena arena) {
        this.mixture = mixture;
        graph = mixture.graph();
        sets = mixture.sets();
        options = new Slots(0, arena);
    }

    void load(int node, Prior prior) {
        options.clear();
        options.ensureKeys(mixture.communityLimit());
        termCount = Math.min(MAX_TERMS, graph.degree(node));
        makeRoom((termCount + 1) * Mixture.MAX_MEMBERSHIPS);
        linkCount = 0;
        openTerms = 0;
        floor = mixture.background() * Math.max(1, Math.min(sets.size(node), prior.maxSetSize()));
        double volume = graph.volume(node);
        // Weights say which of a node's edges matter more; the node as a whole counts by its degree.
        double scale = graph.degree(node) / volume;
        long firstArc = graph.firstArc(node);
        long degree = graph.degree(node);
        for (int term = 0; term < termCount; term++) {
            long arc = firstArc + (degree == termCount ? term : term * degree / termCount);
            termWeights[term] = graph.weight(arc) * scale;
            takenRates[term] = 0;
            addLinks(term, graph.neighbour(arc));
        }
        prefetchCommunities();
        for (long at = sets.start(node), end = sets.end(node); at < end; at++) {
            open(sets.get(at), volume / sets.size(node), 1, prior);
        }
        chainLinks(prior);
    }

    int optionCount() {
        return options.size();
    }

    int community(int option) {
        return options.key(option);
    }

    /** Whether any neighbour is in the option's community. */
    boolean isSupported(int option) {
        return lastLinks[option] != NO_LINK;
    }

    double prior(int option) {
        return optionPriors[option];
    }

    /** {@link #gain} before any option is taken, which is its highest value. */
    double firstGain(int option) {
        return firstGains[option];
    }

    /** How much an option adds to those taken, its prior included. */
    double gain(int option) {
        double gain = optionPriors[option];
        for (int link = lastLinks[option]; link != NO_LINK; link = earlierLinks[link]) {
            int term = linkTerms[link];
            gain += termWeights[term] * FastLog.of(1 + linkRates[link] / (floor + takenRates[term]));
        }
        return gain;
    }

    void take(int option) {
        for (int link = lastLinks[option]; link != NO_LINK; link = earlierLinks[link]) {
            openTerms -= takenRates[linkTerms[link]] == 0 ? 1 : 0;
            takenRates[linkTerms[link]] += linkRates[link];
        }
    }

    /** Whether some option could explain an edge that those taken do not. */
    boolean hasOpenTerms() {
        return openTerms > 0;
    }

    void takeNone() {
        Arrays.fill(takenRates, 0, termCount, 0);
    }

    /** The log-likelihood of the node's edges when it is in the options taken, {@code count} of them. */
    double likelihood(int count) {
        double background = mixture.background();
        double share = 1.0 / count;
        double sum = 0;
        for (int term = 0; term < termCount; term++) {
            sum += termWeights[term] * FastLog.of(background + share * takenRates[term]);
        }
        return sum;
    }

    private void addLinks(int term, int neighbour) {
        long start = sets.start(neighbour);
        int size = sets.size(neighbour);
        openTerms += Math.min(1, size);
        for (int i = 0; i < size; i++) {
            linkCommunities[linkCount] = sets.get(start + i);
            linkTerms[linkCount] = term;
            linkRates[linkCount++] = 1.0 / size;
        }
    }

    private void prefetchCommunities() {
        long sum = 0;
        for (int link = 0; link < linkCount; link++) {
            sum += mixture.peek(linkCommunities[link]);
        }
        Prefetch.keep(sum);
    }

    private void chainLinks(Prior prior) {
        double perFloor = 1 / floor;
        for (int link = 0; link < linkCount; link++) {
            int option = options.find(linkCommunities[link]);
            if (option < 0) {
                option = open(linkCommunities[link], 0, 0, prior);
            }
            linkRates[link] *= optionRates[option];
            firstGains[option] += termWeights[linkTerms[link]] * FastLog.of(1 + linkRates[link] * perFloor);
            earlierLinks[link] = lastLinks[option];
            lastLinks[option] = link;
        }
    }

    private int open(int community, double ownVolume, int ownCount, Prior prior) {
        int option = options.open(community);
        optionRates[option] = mixture.rateWithin(mixture.volume(community) - ownVolume);
        optionPriors[option] = prior.ofCommunity(mixture.size(community) - ownCount);
        firstGains[option] = optionPriors[option];
        lastLinks[option] = NO_LINK;
        return option;
    }

    private void makeRoom(int links) {
        if (links > linkTerms.length) {
            int length = Math.max(links, 2 * linkTerms.length);
            optionRates = new double[length];
            optionPriors = new double[length];
            firstGains = new double[length];
            lastLinks = new int[length];
            linkCommunities = new int[length];
            linkTerms = new int[length];
            linkRates = new double[length];
            earlierLinks = new int[length];
        }
    }
}
