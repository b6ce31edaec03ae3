package org.neo4jitem.expansion;

import static org.neo4jitem.expansion.Classifier.NO_COMMUNITY;
import static org.neo4jitem.expansion.Classifier.SEVERAL;
import static org.neo4jitem.seeding.Committees.UNLABELLED;

import org.neo4jitem.collect.IntLists;
import org.neo4jitem.collect.Slots;
import org.neo4jitem.graph.Documents;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Prefetch;

/**
 * The E-step for one edge at a time, on one thread: among the communities for which it is a <em>potential edge</em>,
 * the most probable. A tie keeps the label, or else goes to the earlier seed.
 *
 * <p>An edge is potential for a community that has one of its ends and a second of its terms as members, or one end
 * while the other is {@linkplain TermWeights#isLoose loose}.
 */
final class EdgeDecision {
    // Looking a community up in a sorted list costs about as much as reading this many entries.
    private static final int SEARCH_COST = 8;

    private final Graph graph;
    private final IntLists common;
    private final TermWeights weights;
    private final Classifier classifier;
    private final TermCounts counts;
    /** The communities in question, with their scores and their numbers of sponsors. */
    private final Slots scores;

    private double lead;

    EdgeDecision(Documents documents, TermWeights weights, Classifier classifier, Slots scores) {
        graph = documents.graph();
        common = documents.commonNeighbours();
        this.weights = weights;
        this.classifier = classifier;
        counts = classifier.counts();
        this.scores = scores;
    }

    /** By how much the last choice beat the ends' other communities; 0 if that is not known. */
    double lead() {
        return lead;
    }

    /** Reads ahead for edges about to be decided. Their other terms are mostly the targets of edges nearby. */
    void prefetch(int[] edges, int count) {
        long sum = 0;
        for (int i = 0; i < count; i++) {
            sum += classifier.peek(graph.target(edges[i]));
        }
        Prefetch.keep(sum);
    }

    int decide(int edge, int label) {
        int source = graph.source(edge);
        int target = graph.target(edge);
        int ofSource = classifier.soleCommunity(source);
        int ofTarget = classifier.soleCommunity(target);
        lead = Double.POSITIVE_INFINITY;
        if (ofSource == ofTarget && ofSource != SEVERAL) {
            return ofSource == NO_COMMUNITY ? UNLABELLED : ofSource;
        }
        boolean bare = common.size(edge) == 0;
        boolean looseSource = bare && weights.isLoose(source);
        boolean looseTarget = bare && weights.isLoose(target);
        if (bare && !looseSource && !looseTarget && ofSource != SEVERAL && ofTarget != SEVERAL) {
            return UNLABELLED;
        }
        scores.clear();
        boolean sourceIsBusier = entries(source) > entries(target);
        // A loose end counts as a sponsor of the other end's communities.
        if (sourceIsBusier) {
            openAndScoreEnds(edge, source, looseTarget ? 2 : 1, target, looseSource ? 2 : 1);
        } else {
            openAndScoreEnds(edge, target, looseSource ? 2 : 1, source, looseTarget ? 2 : 1);
        }
        for (long at = common.start(edge), end = common.end(edge); at < end; at++) {
            score(common.get(at), 1);
        }
        return choose(label, bare);
    }

    private void openAndScoreEnds(int edge, int busier, int sponsorship, int other, int otherSponsorship) {
        openMemberships(other);
        if (entries(busier) <= Classifier.HUB_ENTRIES || entries(busier) <= SEARCH_COST * commonEntries(edge)) {
            openMemberships(busier);
        } else {
            openSponsored(edge, busier);
            if (sponsorship > 1 && classifier.favourite(busier) != NO_COMMUNITY) {
                scores.open(classifier.favourite(busier));
            }
            lead = 0;
        }
        score(busier, sponsorship);
        score(other, otherSponsorship);
    }

    // A hub's community needs a second sponsor, so it is found from there without reading the hub's long list.
    private void openSponsored(int edge, int hub) {
        for (long at = common.start(edge), last = common.end(edge); at < last; at++) {
            int node = common.get(at);
            for (long entry = counts.firstEntry(node), end = counts.endEntry(node); entry < end; entry++) {
                long ofHub = counts.isMember(entry) ? counts.find(hub, counts.community(entry)) : -1;
                if (ofHub >= 0 && counts.isMember(ofHub)) {
                    scores.open(counts.community(entry));
                }
            }
        }
    }

    private long entries(int node) {
        return counts.endEntry(node) - counts.firstEntry(node);
    }

    private long commonEntries(int edge) {
        long sum = 0;
        for (long at = common.start(edge), end = common.end(edge); at < end; at++) {
            sum += entries(common.get(at));
        }
        return sum;
    }

    private void openMemberships(int node) {
        for (long entry = counts.firstEntry(node), end = counts.endEntry(node); entry < end; entry++) {
            if (counts.isMember(entry)) {
                scores.open(counts.community(entry));
            }
        }
    }

    private void score(int term, int sponsorship) {
        long first = counts.firstEntry(term);
        long end = counts.endEntry(term);
        if (end - first <= (long) SEARCH_COST * scores.size()) {
            for (long entry = first; entry < end; entry++) {
                scores.addIfOpen(
                        counts.community(entry), classifier.saving(entry), counts.membership(entry) * sponsorship);
            }
            return;
        }
        for (int slot = 0; slot < scores.size(); slot++) {
            long entry = counts.find(term, scores.key(slot));
            if (entry >= 0) {
                scores.addAt(slot, classifier.saving(entry));
                scores.countAt(slot, counts.membership(entry) * sponsorship);
            }
        }
    }

    private int choose(int label, boolean bare) {
        double best = Double.NEGATIVE_INFINITY;
        double rival = Double.NEGATIVE_INFINITY;
        for (int slot = 0; slot < scores.size(); slot++) {
            scores.addAt(slot, classifier.logPrior(scores.key(slot)));
            double score = scores.sum(slot);
            boolean potential = scores.count(slot) >= 2;
            if (potential && score > best) {
                rival = rival > best ? rival : best;
                best = score;
            } else if ((potential || !bare) && score > rival) {
                // A common neighbour may yet sponsor a community that is not potential now.
                rival = score;
            }
        }
        if (best == Double.NEGATIVE_INFINITY) {
            lead = bare ? lead : 0;
            return UNLABELLED;
        }
        double floor = Classifier.tieFloor(best);
        lead = Math.min(lead, floor - rival);
        int choice = Integer.MAX_VALUE;
        for (int slot = 0; slot < scores.size(); slot++) {
            if (scores.count(slot) >= 2 && scores.sum(slot) >= floor) {
                if (scores.key(slot) == label) {
                    return label;
                }
                choice = Math.min(choice, scores.key(slot));
            }
        }
        return choice;
    }
}
