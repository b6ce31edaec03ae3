package org.neo4jitem.expansion;

import static org.neo4jitem.expansion.Classifier.NO_COMMUNITY;
import static org.neo4jitem.expansion.Classifier.SEVERAL;
import static org.neo4jitem.seeding.Committees.UNLABELLED;

import org.neo4jitem.collect.IntLists;
import org.neo4jitem.collect.IntVector;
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
    private static final int SEARCH_COST = 16;

    private static final int CLOSE = 6;

    private final Graph graph;
    private final IntLists common;
    private final TermWeights weights;
    private final Classifier classifier;
    private final TermCounts counts;
    private final Scores scores;

    private final Documents documents;
    private int scored = -2;
    private int scoredTarget;
    private double lead;

    EdgeDecision(Documents documents, TermWeights weights, Classifier classifier, Scores scores) {
        this.documents = documents;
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

    /** Reads ahead for edges about to be decided. Where they lie close, all their terms neighbour a few sources. */
    void prefetch(int[] edges, int count, IntVector terms) {
        terms.clear();
        long first = count == 0 ? 0 : graph.firstArc(graph.source(edges[0]));
        long end = count == 0 ? 0 : graph.endArc(graph.source(edges[count - 1]));
        if (end - first <= (long) CLOSE * count) {
            for (long arc = first; arc < end; arc++) {
                terms.add(graph.neighbour(arc));
            }
        } else {
            for (int i = 0; i < count; i++) {
                terms.add(graph.target(edges[i]));
            }
        }
        classifier.prefetch(terms, terms.intSize());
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
        if (edge == scored + 1 && ofTarget == scoredTarget && ofTarget != SEVERAL && documents.repeatsPrevious(edge)) {
            scored = edge;
            return choose(label, bare);
        }
        scored = -2;
        scores.clear();
        if (isHub(source, target, edge)) {
            scoreAtHub(edge, source, target, looseTarget);
        } else if (isHub(target, source, edge)) {
            scoreAtHub(edge, target, source, looseSource);
        } else {
            reset(source);
            reset(target);
            enlist(source, looseTarget);
            enlist(target, looseSource);
            for (long at = common.start(edge), end = common.end(edge); at < end; at++) {
                score(common.get(at));
            }
            scored = edge;
            scoredTarget = ofTarget;
        }
        return choose(label, bare);
    }

    /** Whether an end has so many entries, beside the document's other terms, that reading them all would not pay. */
    private boolean isHub(int node, int otherEnd, int edge) {
        long entries = entries(node);
        if (entries <= Classifier.HUB_ENTRIES || entries < entries(otherEnd)) {
            return false;
        }
        long others = 0;
        for (long at = common.start(edge), end = common.end(edge); at < end && others * SEARCH_COST < entries; at++) {
            others += entries(common.get(at));
        }
        return others * SEARCH_COST < entries;
    }

    // A hub's community needs a second sponsor, so it is found from there without reading the hub's long list.
    private void scoreAtHub(int edge, int hub, int other, boolean otherIsLoose) {
        int favourite = otherIsLoose ? classifier.favourite(hub) : NO_COMMUNITY;
        if (favourite != NO_COMMUNITY) {
            scores.reset(favourite, classifier.logPrior(favourite));
        }
        reset(other);
        for (long at = common.start(edge), end = common.end(edge); at < end; at++) {
            reset(common.get(at));
        }
        enlist(other, false);
        int ofOther = scores.count();
        for (long at = common.start(edge), end = common.end(edge); at < end; at++) {
            enlist(common.get(at), false);
        }
        if (favourite != NO_COMMUNITY) {
            scores.addAndEnlist(Classifier.key(favourite, 1), 0, 0);
        }
        for (int contender = 0; contender < scores.count(); contender++) {
            if (!lookUp(hub, contender) && contender >= ofOther) {
                scores.disqualify(contender);
            }
        }
        lead = 0;
    }

    private long entries(int node) {
        return counts.endEntry(node) - counts.firstEntry(node);
    }

    private void reset(int term) {
        for (long entry = counts.firstEntry(term), end = counts.endEntry(term); entry < end; entry++) {
            scores.reset(classifier.community(entry), classifier.logPrior(classifier.community(entry)));
        }
    }

    /** Scores a term and enlists its communities. They need a further member among the terms unless sponsored. */
    private void enlist(int term, boolean sponsored) {
        for (long entry = counts.firstEntry(term), end = counts.endEntry(term); entry < end; entry++) {
            double saving = classifier.saving(entry);
            scores.addAndEnlist(classifier.key(entry), saving, sponsored ? 0 : saving);
        }
    }

    private void score(int term) {
        long first = counts.firstEntry(term);
        long end = counts.endEntry(term);
        if (end - first <= (long) SEARCH_COST * scores.count()) {
            for (long entry = first; entry < end; entry++) {
                scores.add(classifier.key(entry), classifier.saving(entry));
            }
        } else {
            for (int contender = 0; contender < scores.count(); contender++) {
                lookUp(term, contender);
            }
        }
    }

    /** Scores a term for one contender, and tells whether it is a member. */
    private boolean lookUp(int term, int contender) {
        long entry = counts.find(term, scores.community(contender));
        if (entry < 0) {
            return false;
        }
        scores.add(classifier.key(entry), classifier.saving(entry));
        return counts.isMember(entry);
    }

    private int choose(int label, boolean bare) {
        int choice = UNLABELLED;
        double best = Double.NEGATIVE_INFINITY;
        double rival = Double.NEGATIVE_INFINITY;
        for (int contender = 0; contender < scores.count(); contender++) {
            double score = scores.of(contender);
            boolean potential = scores.isSponsored(contender);
            if (potential && score > best) {
                rival = Math.max(rival, best);
                best = score;
                choice = scores.community(contender);
            } else if (potential || !bare) {
                // A common neighbour may yet sponsor a community that is not potential now.
                rival = Math.max(rival, score);
            }
        }
        if (choice == UNLABELLED) {
            lead = bare ? lead : 0;
            return UNLABELLED;
        }
        double floor = Classifier.tieFloor(best);
        lead = Math.min(lead, floor - rival);
        return rival < floor ? choice : breakTie(label, floor);
    }

    private int breakTie(int label, double floor) {
        int choice = Integer.MAX_VALUE;
        for (int contender = 0; contender < scores.count(); contender++) {
            if (scores.isSponsored(contender) && scores.of(contender) >= floor) {
                if (scores.community(contender) == label) {
                    return label;
                }
                choice = Math.min(choice, scores.community(contender));
            }
        }
        return choice;
    }
}
