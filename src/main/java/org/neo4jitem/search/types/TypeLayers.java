package org.neo4jitem.search.types;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.neo4jitem.graph.property.LinkType;

/**
 * Which layer each link of a property graph lies in. A type's links between two kinds of node and those within one kind
 * are different <em>kinds</em> of link, and each kind gets a layer of its own while they are few. The rest share one,
 * and so do the types whose weights are given, which the model then cannot tell apart.
 */
final class TypeLayers {
    /** A kind gets its own layer if it has one in this many of the links that have none yet, up to this many layers. */
    private static final int MOST = 16;

    private final int[][] sides;
    private final int[] layerOfKind;
    private final long[] counts;
    private final List<int[]> sidesOfLayer = new ArrayList<>();

    TypeLayers(List<LinkType> types, int labelSetCount) {
        sides = new int[types.size()][];
        counts = new long[2 * types.size()];
        layerOfKind = new int[counts.length];
        for (int type = 0; type < types.size(); type++) {
            sides[type] = sides(types.get(type), labelSetCount);
            for (LinkType.Ends ends : types.get(type).ends()) {
                counts[kind(type, ends.sourceLabelSet(), ends.targetLabelSet())] += ends.count();
            }
        }
        List<Integer> given = new ArrayList<>();
        List<Integer> fitted = new ArrayList<>();
        IntStream.range(0, counts.length)
                .filter(kind -> counts[kind] > 0)
                .boxed()
                .sorted(Comparator.comparingLong(kind -> -counts[kind]))
                .forEach(kind -> (types.get(kind / 2).givenWeight().isPresent() ? given : fitted).add(kind));
        long rest = fitted.stream().mapToLong(kind -> counts[kind]).sum();
        int own = 0;
        for (; own < Math.min(MOST, fitted.size()) && counts[fitted.get(own)] * MOST >= rest; own++) {
            rest -= counts[fitted.get(own)];
            addLayer(fitted.subList(own, own + 1));
        }
        addLayer(fitted.subList(own, fitted.size()));
        addLayer(given);
    }

    /**
     * Gives the label sets of a type the sides 0 and 1, so that its commonest ends are on different ones. If more than
     * a few links then stay within a side, the labels say nothing of who can be linked, and all sets are on side 0.
     */
    private static int[] sides(LinkType type, int labelSetCount) {
        int[] sides = new int[labelSetCount];
        Arrays.fill(sides, -1);
        type.ends().stream()
                .sorted(Comparator.comparingLong(ends -> -ends.count()))
                .forEach(ends -> {
                    int source = ends.sourceLabelSet();
                    int target = ends.targetLabelSet();
                    if (sides[source] < 0) {
                        sides[source] = sides[target] == 0 ? 1 : 0;
                    }
                    if (sides[target] < 0) {
                        sides[target] = 1 - sides[source];
                    }
                });
        long all = type.ends().stream().mapToLong(LinkType.Ends::count).sum();
        long within = type.ends().stream()
                .filter(ends -> sides[ends.sourceLabelSet()] == sides[ends.targetLabelSet()])
                .mapToLong(LinkType.Ends::count)
                .sum();
        return within * MOST < all ? sides : new int[labelSetCount];
    }

    /** The layer is two-sided if all its kinds are, and they agree on the sides. */
    private void addLayer(List<Integer> kinds) {
        if (kinds.isEmpty()) {
            return;
        }
        int[] common = sides[kinds.get(0) / 2].clone();
        boolean twoSided = true;
        for (int kind : kinds) {
            layerOfKind[kind] = sidesOfLayer.size();
            twoSided &= kind % 2 == 1;
            int[] own = sides[kind / 2];
            for (int set = 0; twoSided && set < common.length; set++) {
                twoSided = own[set] < 0 || common[set] < 0 || own[set] == common[set];
                common[set] = Math.max(common[set], own[set]);
            }
        }
        sidesOfLayer.add(twoSided ? common : new int[0]);
    }

    /** Twice the type, and 1 more for a link between its two sides. */
    int kind(int type, int labelSet, int otherLabelSet) {
        return 2 * type + (sides[type][labelSet] == sides[type][otherLabelSet] ? 0 : 1);
    }

    long count(int kind) {
        return counts[kind];
    }

    int layer(int kind) {
        return layerOfKind[kind];
    }

    int port(int kind, int labelSet) {
        return 2 * layerOfKind[kind] + side(layerOfKind[kind], labelSet);
    }

    int side(int layer, int labelSet) {
        return sidesOfLayer.get(layer).length == 0 ? 0 : sidesOfLayer.get(layer)[labelSet];
    }

    /** For each layer the first that joins the same kinds of node. Any two that are one-sided do. */
    int[] families() {
        int[] families = new int[sidesOfLayer.size()];
        for (int layer = 0; layer < families.length; layer++) {
            int first = 0;
            while (!areAlike(sidesOfLayer.get(first), sidesOfLayer.get(layer))) {
                first++;
            }
            families[layer] = first == layer ? layer : families[first];
        }
        return families;
    }

    private static boolean areAlike(int[] sides, int[] others) {
        IntPredicate isShared =
                side -> IntStream.range(0, sides.length).anyMatch(set -> sides[set] == side && others[set] == side);
        return sides.length == others.length && (sides.length == 0 || (isShared.test(0) && isShared.test(1)));
    }

    boolean[] twoSided() {
        boolean[] twoSided = new boolean[sidesOfLayer.size()];
        for (int layer = 0; layer < twoSided.length; layer++) {
            twoSided[layer] = sidesOfLayer.get(layer).length > 0;
        }
        return twoSided;
    }
}
