package org.neo4jitem.benchmark.quality;

/** The parts of the quality benchmark, which {@link #HELP} describes. */
enum Section {
    SCORES,
    STABILITY,
    RERUNS,
    GROWING,
    PREDICTION,
    NODES;

    /** A format string. */
    static final String HELP = """

            Sections:
              scores      The shape of each method's communities, and their NMI-LFK, NMI-max and F1 against the known
                          ones: for each folder the means, and how often a method beats the default
              stability   scores, and for each graph without a truth the NMI-max against its first result after adding
                          a triangle that touches nothing, and after renumbering the nodes at random
              reruns      Stores two results without the last 1%% of the file's edges, adds those, and renews one with
                          warmStart and one without. Reports the memberships created plus deleted, as a share of those
                          stored before; then what ten more warm starts write. A node arrives with its first edge.
              growing     Stores a result for a random half of the edges, and adds the rest in ten steps with a warm
                          start after each. Reports the NMI-max of that and of a fresh run, against the whole truth or
                          its lowest level.
              nodes       For 20 random nodes of each graph with a truth, the F1 of their communities against
                          their known groups: the mean of the best matches, taken both ways. It compares
                          item.around, item.stream and a personalised PageRank sweep. Then how well confidence and
                          strength tell right memberships from wrong, as the area under the ROC curve. One is right
                          if the node is in the known group that matches the community best by F1. Unweighted.
              prediction  Hides a random tenth of the edges. Recall is the share of their ends that have the other end
                          among their ten best; an end that is left without edges still counts. The peers are resource
                          allocation, Adamic-Adar and, where the whole graph is two-sided, the most popular of the other
                          side, all exact and unweighted. In a row of means, a ratio is the ratio of the means.

            Files that are read, plain or gzipped:
              NAME.edges            Two node ids in each row, whole numbers from 0: in the first two columns, or under
                                    the headers source and target. The third column, or with those headers the one named
                                    weight, is a weight, and the weights of a repeated edge add up. Other columns,
                                    direction and loops are ignored.
              NAME.truth            The ids of one community in each row
              NAME.levelN.truth     A known level, as a case of its own. "default" is level 0, and "default-best-level"
                                    the offered level with the highest NMI-max.
              NAME.ATTRIBUTE.truth  All attributes are scored as one cover, then each on its own. One without overlap is
                                    also predicted from the memberships, by logistic regression.
              NAME.nodes.csv.gz     A property graph, with the columns id, label and name, and beside it
                                    NAME.relationships.csv.gz with source, type and target. It is shuffled, and scored
                                    in a table of its own against any NAME.truth.gz: each community is cut down to the
                                    labels that known groups have, and dropped if under three nodes are left.
                                    Groups that do not overlap also score communityCount and seededOnly.
              --baselines           In the form of quality.tsv, so an earlier run can serve. "set" is the folder's name
                                    and "truth" is NAME or NAME.ATTRIBUTE. A peer that is run replaces its rows.
            Spaces, tabs, commas, semicolons or bars separate the ids, and comments start with # or %%.

            Files that are written:
              quality.tsv, shapes.tsv  Every score and shape
              memberships.svg          NMI-LFK against memberships, for graphs named like ..._on50_om4 (half of the
                                       nodes in four communities)
              generated/               The generated graphs, for other methods to read""";
}
