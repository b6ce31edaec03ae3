package org.neo4jitem.paper.expansion;

import static org.neo4jitem.paper.expansion.Savings.NO_COMMUNITY;
import static org.neo4jitem.paper.expansion.Savings.SEVERAL;
import static org.neo4jitem.paper.seeding.Committees.UNLABELLED;

import org.neo4jitem.graph.Documents;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.collect.IntLists;

/**
 * The E-step for one edge at a time, on one thread: among the communities for which it is a <em>potential edge</em>,
 * the most probable. A tie keeps the label, or else goes to the earlier seed.
 *
 * <p>An edge is potential for a community that has one of its ends and a second of its terms as members, or one end
 * while the other is {@linkplain TermWeights#isLoose loose}.
 *
 * <p>The loops here take a few steps each. They test {@code at - end < 0} because the JIT compiler would unroll one
 * that tests {@code at < end}, and setting that up costs more than the steps.
 */
final class EStep {
    private static final int NO_EDGE = -1;

    private final Documents documents;
    private final Graph graph;
    private final IntLists common;
    private final TermWeights weights;
    private final Classifier classifier;
    private final Savings savings;
    private final DocumentScores scores;

    /** The edge after the one that the scores are of, if it may share them. */
    private int afterScored = NO_EDGE;

    private double lead;

    EStep(Documents documents, TermWeights weights, Classifier classifier, DocumentScores scores) {
        this.documents = documents;
        graph = documents.graph();
        common = documents.commonNeighbours();
        this.weights = weights;
        this.classifier = classifier;
        savings = classifier.savings();
        this.scores = scores;
    }

    /** By how much the last choice beat the ends' other communities, in the terms of {@link Leads}. */
    double lead() {
        return lead;
    }

    int decide(int edge, int label) {
        int source = graph.source(edge);
        int target = graph.target(edge);
        int ofSource = savings.soleCommunity(source);
        int ofTarget = savings.soleCommunity(target);
        lead = Leads.UNTIL_AN_END_JOINS;
        if (Savings.isSettled(ofSource, ofTarget)) {
            return ofSource == NO_COMMUNITY ? UNLABELLED : ofSource;
        }
        boolean bare = common.size(edge) == 0;
        boolean looseSource = bare && weights.isLoose(source);
        boolean looseTarget = bare && weights.isLoose(target);
        if (bare && !looseSource && !looseTarget && ofSource != SEVERAL && ofTarget != SEVERAL) {
            return UNLABELLED;
        }
        if (edge == afterScored && scoresLikePrevious(edge, ofTarget)) {
            afterScored++;
        } else if (isHub(source, target, edge)) {
            scoreAtHub(edge, source, target, looseTarget);
        } else if (isHub(target, source, edge)) {
            scoreAtHub(edge, target, source, looseSource);
        } else {
            scoreAll(edge, looseSource, looseTarget);
        }
        return choose(label, bare);
    }

    /** Whether an edge has the terms and options of the one before it, as many in a clique do. */
    private boolean scoresLikePrevious(int edge, int ofTarget) {
        return ofTarget != SEVERAL
                && ofTarget == savings.soleCommunity(graph.target(edge - 1))
                && documents.repeatsPrevious(edge);
    }

    private void scoreAll(int edge, boolean looseSource, boolean looseTarget) {
        scores.clear();
        reset(graph.target(edge));
        resetAndEnlist(graph.source(edge), looseTarget);
        enlist(graph.target(edge), looseSource);
        // A lone option needs a second member but no score.
        boolean alone = scores.count() == 1;
        long end = common.end(edge);
        for (long at = common.start(edge); at - end < 0 && !(alone && scores.isPotential(0)); at++) {
            score(common.get(at));
        }
        afterScored = edge + 1;
    }

    /** Whether an end has so many entries, beside the document's other terms, that reading them all would not pay. */
    private boolean isHub(int node, int otherEnd, int edge) {
        long entries = entries(node);
        if (entries <= Classifier.HUB_ENTRIES || entries < entries(otherEnd)) {
            return false;
        }
        long others = 0;
        for (long at = common.start(edge), end = common.end(edge);
                at - end < 0 && IntArray.isSearchCheaper(entries, others);
                at++) {
            others += entries(common.get(at));
        }
        return IntArray.isSearchCheaper(entries, others);
    }

    // A hub's community needs a second member, so it is found from there without reading the hub's long list.
    private void scoreAtHub(int edge, int hub, int other, boolean otherIsLoose) {
        scores.clear();
        int favourite = otherIsLoose ? classifier.favourite(hub) : NO_COMMUNITY;
        if (favourite != NO_COMMUNITY) {
            scores.reset(favourite, classifier.logPrior(favourite));
        }
        reset(other);
        for (long at = common.start(edge), end = common.end(edge); at - end < 0; at++) {
            reset(common.get(at));
        }
        enlist(other, false);
        int ofOther = scores.count();
        for (long at = common.start(edge), end = common.end(edge); at - end < 0; at++) {
            enlist(common.get(at), false);
        }
        if (favourite != NO_COMMUNITY) {
            scores.addAndEnlist(Savings.key(favourite, 1), 0, 0);
        }
        for (int option = 0; option < scores.count(); option++) {
            if (!lookUp(hub, option) && option >= ofOther) {
                scores.disqualify(option);
            }
        }
        afterScored = NO_EDGE;
        lead = 0;
    }

    private long entries(int node) {
        return savings.endEntry(node) - savings.firstEntry(node);
    }

    private void reset(int term) {
        for (long entry = savings.firstEntry(term), end = savings.endEntry(term); entry - end < 0; entry++) {
            scores.reset(savings.community(entry), classifier.logPrior(savings.community(entry)));
        }
    }

    /**
     * Scores a term and enlists its communities. They need a further member among the terms unless one end suffices.
     */
    private void enlist(int term, boolean suffices) {
        for (long entry = savings.firstEntry(term), end = savings.endEntry(term); entry - end < 0; entry++) {
            double saving = savings.saving(entry);
            scores.addAndEnlist(savings.key(entry), saving, suffices ? 0 : saving);
        }
    }

    // One loop less for each edge.
    private void resetAndEnlist(int term, boolean suffices) {
        for (long entry = savings.firstEntry(term), end = savings.endEntry(term); entry - end < 0; entry++) {
            double saving = savings.saving(entry);
            double logPrior = classifier.logPrior(savings.community(entry));
            scores.startAndEnlist(savings.key(entry), logPrior, saving, suffices ? 0 : saving);
        }
    }

    private void score(int term) {
        long first = savings.firstEntry(term);
        long end = savings.endEntry(term);
        if (!IntArray.isSearchCheaper(end - first, scores.count())) {
            scores.add(savings, first, end);
        } else {
            for (int option = 0; option < scores.count(); option++) {
                lookUp(term, option);
            }
        }
    }

    /** Scores a term for one option, and tells whether it is a member. */
    private boolean lookUp(int term, int option) {
        long entry = savings.find(term, scores.community(option));
        if (entry < 0) {
            return false;
        }
        scores.add(savings, entry, entry + 1);
        return savings.isMember(entry);
    }

    private int choose(int label, boolean bare) {
        int choice = UNLABELLED;
        double best = Double.NEGATIVE_INFINITY;
        double rival = Double.NEGATIVE_INFINITY;
        for (int option = 0; option < scores.count(); option++) {
            double score = scores.of(option);
            boolean potential = scores.isPotential(option);
            if (potential && score > best) {
                rival = Math.max(rival, best);
                best = score;
                choice = scores.community(option);
            } else if (potential || !bare) {
                // A common neighbour may yet join a community that is not potential now.
                rival = Math.max(rival, score);
            }
        }
        if (choice == UNLABELLED) {
            lead = bare ? lead : Math.min(lead, Leads.UNTIL_A_TERM_JOINS);
            return UNLABELLED;
        }
        double floor = Classifier.tieFloor(best);
        lead = Math.min(lead, floor - rival);
        return rival < floor ? choice : breakTie(label, floor);
    }

    private int breakTie(int label, double floor) {
        int choice = Integer.MAX_VALUE;
        for (int option = 0; option < scores.count(); option++) {
            if (scores.isPotential(option) && scores.of(option) >= floor) {
                if (scores.community(option) == label) {
                    return label;
                }
                choice = Math.min(choice, scores.community(option));
            }
        }
        return choice;
    }
}
