package org.neo4jitem.reference;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.neo4jitem.detection.Settings;

/** What each stage of ITEM as published gave, in a form that the plain and the fast code can both fill in. */
record Stages(
        List<Set<Integer>> documents,
        List<Edge> candidates,
        List<Edge> seeds,
        Map<Edge, Integer> committees,
        PlainEm.Result expansion,
        List<Set<Integer>> memberships,
        List<List<Integer>> cover) {

    static Stages plain(PlainGraph graph, Settings settings) {
        List<Edge> candidates = new PlainRss(graph).candidates();
        PlainMgig mgig = new PlainMgig(graph);
        List<Edge> seeds = mgig.seeds(candidates, settings.th());
        Map<Edge, Integer> committees = mgig.committees(seeds);
        PlainEm.Result expansion = new PlainEm(graph).run(committees, settings.maxIterations());
        List<Set<Integer>> memberships = PlainCover.vote(graph, PlainCover.memberships(graph, expansion.labels()));
        return new Stages(
                graph.edges().stream().map(graph::document).toList(),
                candidates,
                seeds,
                committees,
                expansion,
                memberships,
                PlainCover.communities(memberships, settings.minCommunitySize()));
    }
}
