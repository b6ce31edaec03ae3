package org.neo4jitem.expansion;

import static org.neo4jitem.seeding.Committees.UNLABELLED;

import java.util.Arrays;
import org.neo4jitem.collect.IntLists;
import org.neo4jitem.collect.Slots;
import org.neo4jitem.graph.Documents;
import org.neo4jitem.graph.Graph;

/**
 * The E-step for one edge at a time, on one thread: among the communities for which it is a <em>potential edge</em>,
 * the most probable. A tie keeps the label, or else goes to the earlier seed.
 *
 * <p>An edge is potential for a community that has one of its ends and a second of its terms as members, or one end
 * while the other is {@linkplain TermWeights#isLoose loose}.
 */
final class EdgeDecision {
    // Looking a community up in a sorted list costs about as much as reading this many entries.
    private static final int SEARCH_COST = 6;

    private final Graph graph;
    private final IntLists common;
    private final TermWeights weights;
    private final Classifier classifier;
    private final TermCounts counts;
    /** The communities in question, with their scores. */
    private final Slots scores;
    /** By slot, how many of the document's terms are members. */
    private int[] sponsors = new int[16];

    EdgeDecision(Documents documents, TermWeights weights, Classifier classifier, Slots scores) {
        graph = documents.graph();
        common = documents.commonNeighbours();
        this.weights = weights;
        this.classifier = classifier;
        counts = classifier.counts();
        this.scores = scores;
    }

    int decide(int edge, int label) {
        int source = graph.source(edge);
        int target = graph.target(edge);
        boolean loose = common.size(edge) == 0 && (weights.isLoose(source) || weights.isLoose(target));
        scores.clear();
        if (counts.size(source) > counts.size(target)) {
            openCommunities(edge, source, target, loose);
        } else {
            openCommunities(edge, target, source, loose);
        }
        if (scores.size() == 0 || (scores.size() == 1 && label != UNLABELLED)) {
            return label;
        }
        if (sponsors.length < scores.size()) {
            sponsors = new int[2 * scores.size()];
        }
        Arrays.fill(sponsors, 0, scores.size(), 0);
        // A loose end counts as a sponsor of the other end's communities.
        score(source, loose && weights.isLoose(target) ? 2 : 1);
        score(target, loose && weights.isLoose(source) ? 2 : 1);
        for (long at = common.start(edge), end = common.end(edge); at < end; at++) {
            score(common.get(at), 1);
        }
        return choose(label);
    }

    private void openCommunities(int edge, int busier, int other, boolean loose) {
        openMemberships(other);
        if (counts.size(busier) <= Classifier.HUB_ENTRIES || counts.size(busier) <= commonEntries(edge)) {
            openMemberships(busier);
            return;
        }
        // A hub's community needs a second sponsor, so it is found from there without reading the hub's long list.
        for (long at = common.start(edge), end = common.end(edge); at < end; at++) {
            int node = common.get(at);
            for (int i = 0, size = counts.size(node); i < size; i++) {
                int index = counts.isMember(node, i) ? counts.find(busier, counts.community(node, i)) : -1;
                if (index >= 0 && counts.isMember(busier, index)) {
                    scores.open(counts.community(node, i));
                }
            }
        }
        if (loose && classifier.favourite(busier) >= 0) {
            scores.open(classifier.favourite(busier));
        }
    }

    private long commonEntries(int edge) {
        long sum = 0;
        for (long at = common.start(edge), end = common.end(edge); at < end; at++) {
            sum += counts.size(common.get(at));
        }
        return sum * SEARCH_COST;
    }

    private void openMemberships(int node) {
        for (int i = 0, size = counts.size(node); i < size; i++) {
            if (counts.isMember(node, i)) {
                scores.open(counts.community(node, i));
            }
        }
    }

    private void score(int term, int sponsorship) {
        int size = counts.size(term);
        if (size <= SEARCH_COST * scores.size()) {
            for (int i = 0; i < size; i++) {
                credit(scores.find(counts.community(term, i)), term, i, sponsorship);
            }
        } else {
            for (int slot = 0; slot < scores.size(); slot++) {
                credit(slot, term, counts.find(term, scores.key(slot)), sponsorship);
            }
        }
    }

    private void credit(int slot, int term, int index, int sponsorship) {
        if ((slot | index) >= 0) {
            scores.addAt(slot, classifier.saving(term, index));
            sponsors[slot] += counts.isMember(term, index) ? sponsorship : 0;
        }
    }

    private int choose(int label) {
        double best = Double.NEGATIVE_INFINITY;
        for (int slot = 0; slot < scores.size(); slot++) {
            if (sponsors[slot] >= 2) {
                scores.addAt(slot, classifier.logPrior(scores.key(slot)));
                best = Math.max(best, scores.sum(slot));
            }
        }
        double floor = Classifier.tieFloor(best);
        int choice = UNLABELLED;
        for (int slot = 0; slot < scores.size(); slot++) {
            if (sponsors[slot] >= 2 && scores.sum(slot) >= floor) {
                if (scores.key(slot) == label) {
                    return label;
                }
                choice = choice == UNLABELLED ? scores.key(slot) : Math.min(choice, scores.key(slot));
            }
        }
        return choice;
    }
}
