package org.neo4jitem.benchmark.planted;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.neo4jitem.benchmark.input.TypedGraph;

/**
 * A generated property graph to recommend in. Users and items come in tastes, of 60 users and 40 items each, and a
 * node's number is its id: first the users, then the items, then the brands.
 *
 * <p>A user has BOUGHT about 12 items, most of its own taste and the rest by a steep popularity. Most of its FRIENDs
 * share its taste, and so do most of the items that it VIEWED. An item is MADE_BY the brand of its taste.
 */
public record Shop(int tastes) {
    public static final String BOUGHT = "BOUGHT";
    /** About how many relationships a taste brings. */
    public static final int LINKS_PER_TASTE = 1000;

    private static final int USERS = 60;
    private static final int ITEMS = 40;

    public int userCount() {
        return USERS * tastes;
    }

    public int itemCount() {
        return ITEMS * tastes;
    }

    public int tasteOf(int node) {
        return node % tastes;
    }

    public TypedGraph generate(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<TypedGraph.Node> nodes = IntStream.range(0, userCount() + itemCount() + tastes)
                .mapToObj(id -> new TypedGraph.Node(id, label(id), label(id) + id))
                .toList();
        Set<TypedGraph.Link> links = new LinkedHashSet<>();
        for (int user = 0; user < userCount(); user++) {
            for (int i = random.nextInt(4, 24); i > 0; i--) {
                links.add(new TypedGraph.Link(user, BOUGHT, item(user, random)));
            }
            for (int i = 0; i < 2; i++) {
                int friend = random.nextInt(10) == 0
                        ? random.nextInt(userCount())
                        : tasteOf(user) + tastes * random.nextInt(USERS);
                if (friend != user) {
                    links.add(new TypedGraph.Link(Math.min(user, friend), "FRIEND", Math.max(user, friend)));
                }
                links.add(new TypedGraph.Link(user, "VIEWED", item(user, random)));
            }
        }
        for (int item = userCount(); item < userCount() + itemCount(); item++) {
            links.add(new TypedGraph.Link(item, "MADE_BY", userCount() + itemCount() + tasteOf(item)));
        }
        return new TypedGraph("shop of " + itemCount() + " items", nodes, List.copyOf(links));
    }

    private String label(int node) {
        return node < userCount() ? "User" : node < userCount() + itemCount() ? "Item" : "Brand";
    }

    private int item(int user, SplittableRandom random) {
        return userCount()
                + (random.nextInt(5) == 0
                        ? (int) Math.pow(itemCount() + 1, random.nextDouble()) - 1
                        : tasteOf(user) + tastes * (int) (ITEMS * Math.pow(random.nextDouble(), 1.5)));
    }
}
