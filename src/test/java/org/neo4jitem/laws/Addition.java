package org.neo4jitem.laws;

import static org.neo4jitem.laws.ClearGroups.LABEL;
import static org.neo4jitem.laws.ClearGroups.TYPE;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Ordinary things that a graph may have beside its groups, none of which should change them. */
public enum Addition {
    /** Other groups, a random graph, a tree, a large clique or a single link, of any type, label and weight. */
    COMPONENT {
        @Override
        public void applyTo(Scene scene) {
            Scene other = new Scene(scene.random, scene.weighted);
            int[] nodes = other.addNodes(scene.between(30, 600), LABEL);
            switch (scene.between(0, 4)) {
                case 0 -> ClearGroups.values()[scene.between(0, ClearGroups.values().length - 1)].plant(other);
                case 1 -> other.linkAtRandom(nodes, TYPE, nodes, nodes.length * scene.between(1, 8));
                case 2 -> Arrays.stream(nodes).skip(1).forEach(node -> other.link(node, TYPE, node / 7));
                case 3 -> other.linkPairs(Arrays.copyOf(nodes, Math.min(nodes.length, 80)), TYPE, 1);
                default -> other.link(0, TYPE, 1);
            }
            String ending = scene.anyOf("", "2");
            double factor = scene.weighted ? Math.pow(10, scene.between(-2, 2)) : 1;
            scene.addCopy(other, other.size(), other.links.size(), name -> name + ending, factor);
        }
    },
    COPIES {
        @Override
        public void applyTo(Scene scene) {
            int nodes = scene.size();
            int links = scene.links.size();
            for (int count = scene.between(2, Math.max(3, 5000 / links)); count > 0; count--) {
                scene.addCopy(scene, nodes, links, name -> name, 1);
            }
        }
    },
    /** On all nodes or on some, and at times with leaves of their own. */
    LEAVES {
        @Override
        public void applyTo(Scene scene) {
            String type = scene.anyOf(TYPE, "WROTE", "WROTE");
            String label = scene.anyOf(LABEL, "Post", "Post");
            int most = scene.between(1, 40);
            double share = scene.random.nextBoolean() ? 1 : scene.random.nextDouble();
            int replies = scene.between(0, 3) == 0 ? scene.between(1, 6) : 0;
            for (int node = 0, nodes = scene.size(); node < nodes; node++) {
                int count = scene.random.nextDouble() < share ? scene.between(most / 2, most) : 0;
                for (int leaf : scene.addNodes(count, label)) {
                    scene.link(node, type, leaf);
                    Arrays.stream(scene.addNodes(scene.between(0, replies), "Reply"))
                            .forEach(reply -> scene.link(reply, "ANSWERS", leaf));
                }
            }
        }
    },
    /** On random nodes, or on the members of some groups. */
    FURTHER_LABEL {
        @Override
        public void applyTo(Scene scene) {
            double share = scene.random.nextDouble(0.05, 0.7);
            IntStream chosen = scene.random.nextBoolean()
                    ? IntStream.range(0, scene.size()).filter(node -> scene.random.nextDouble() < share)
                    : scene.groups.stream()
                            .filter(group -> scene.random.nextDouble() < share)
                            .flatMapToInt(Arrays::stream)
                            .distinct();
            chosen.forEach(node ->
                    scene.labels.set(node, List.of(scene.labels.get(node).get(0), "Verified")));
        }
    },
    /** A stray link has the type of a group of its source. */
    TYPES_BY_GROUP {
        @Override
        public void applyTo(Scene scene) {
            int types = scene.random.nextBoolean() ? scene.between(2, 4) : scene.groups.size();
            List<Set<Integer>> groups = scene.groups.stream()
                    .map(group -> Arrays.stream(group).boxed().collect(Collectors.toSet()))
                    .toList();
            scene.links.replaceAll(link -> {
                int group = IntStream.range(0, groups.size())
                        .filter(each -> groups.get(each).contains(link.source()))
                        .reduce((first, next) -> groups.get(next).contains(link.target()) ? next : first)
                        .orElseThrow();
                return new Scene.Link(link.source(), link.target(), "T" + group % types, link.weight());
            });
        }
    },
    /** Among the nodes, or from them to things. Some nodes may be far more active in it than others. */
    RANDOM_TYPE {
        @Override
        public void applyTo(Scene scene) {
            int[] nodes = IntStream.range(0, scene.size()).toArray();
            int[] sources = scene.random.nextBoolean()
                    ? nodes
                    : Arrays.stream(nodes)
                            .flatMap(node -> IntStream.generate(() -> node)
                                    .limit((long) Math.pow(30, scene.random.nextDouble())))
                            .toArray();
            int[] targets = scene.between(0, 2) == 0 ? scene.addNodes(scene.between(5, 200), "Page") : sources;
            scene.linkAtRandom(sources, "VIEWED", targets, count(scene, nodes.length));
        }
    },
    /** Each region is a copy of the graph. A few links of the new type may join them. */
    RANDOM_TYPE_IN_REGIONS {
        @Override
        public void applyTo(Scene scene) {
            int nodes = scene.size();
            int links = scene.links.size();
            int regions = scene.between(2, Math.max(2, 3000 / links));
            List<int[]> groups = List.copyOf(scene.groups);
            for (int region = 1; region < regions; region++) {
                int offset = scene.size();
                scene.addCopy(scene, nodes, links, name -> name, 1);
                groups.forEach(group -> scene.groups.add(
                        Arrays.stream(group).map(node -> node + offset).toArray()));
            }
            int count = count(scene, nodes);
            for (int region = 0; region < regions; region++) {
                int[] inside =
                        IntStream.range(region * nodes, (region + 1) * nodes).toArray();
                scene.linkAtRandom(inside, "VIEWED", inside, count);
            }
            int[] all = IntStream.range(0, scene.size()).toArray();
            scene.linkAtRandom(all, "VIEWED", all, scene.between(0, 1) * regions * count / 20);
        }
    },
    /** Each copy of the graph has a node to which all its nodes are linked. */
    REGION_NODES {
        @Override
        public void applyTo(Scene scene) {
            int nodes = scene.size();
            RANDOM_TYPE_IN_REGIONS.applyTo(scene);
            scene.links.removeIf(link -> link.type().equals("VIEWED"));
            for (int first = 0, end = scene.size(); first < end; first += nodes) {
                int region = scene.addNodes(1, "Tenant")[0];
                IntStream.range(first, first + nodes).forEach(node -> scene.link(node, "BELONGS_TO", region));
            }
        }
    };

    public abstract void applyTo(Scene scene);

    /** From half a link to 16 links for each node. */
    private static int count(Scene scene, int nodes) {
        return (int) (nodes * Math.pow(2, scene.random.nextDouble(-1, 4)));
    }
}
