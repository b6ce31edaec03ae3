package org.neo4jitem.laws;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Kinds of random graph with one type, whose groups anybody can see. */
public enum ClearGroups {
    RING_OF_CLIQUES {
        @Override
        void plant(Scene scene) {
            APART.plant(scene);
            for (int i = 0; i < scene.groups.size(); i++) {
                scene.link(scene.groups.get(i)[0], TYPE, scene.groups.get((i + 1) % scene.groups.size())[1]);
            }
        }
    },
    APART {
        @Override
        void plant(Scene scene) {
            int least = scene.between(4, 9);
            for (int count = scene.between(5, 30); count > 0; count--) {
                scene.addGroup(scene.addNodes(scene.between(least, least + 3), LABEL), TYPE, 1);
            }
        }
    },
    /** Each clique shares one node with the next, or only every other does. */
    OVERLAPPING_CLIQUES {
        @Override
        void plant(Scene scene) {
            int least = scene.between(5, 8);
            int run = scene.random.nextBoolean() ? 2 : Integer.MAX_VALUE;
            for (int i = 0, count = 2 * scene.between(3, 12); i < count; i++) {
                int first = scene.size() - (i % run == 0 ? 0 : 1);
                int size = scene.between(least, least + 2);
                scene.addNodes(first + size - scene.size(), LABEL);
                scene.addGroup(IntStream.range(first, first + size).toArray(), TYPE, 1);
            }
        }
    },
    /** Up to a sixth of the links are stray. */
    DENSE_BLOCKS {
        @Override
        void plant(Scene scene) {
            int least = scene.between(12, 25);
            double chance = scene.random.nextDouble(0.55, 0.9);
            for (int count = scene.between(3, 12); count > 0; count--) {
                scene.addGroup(scene.addNodes(scene.between(least, least + 8), LABEL), TYPE, chance);
            }
            int[] all = IntStream.range(0, scene.size()).toArray();
            scene.linkAtRandom(all, TYPE, all, scene.links.size() / scene.between(5, 30));
        }
    },
    /** A few components, each random inside. */
    ISLANDS {
        @Override
        void plant(Scene scene) {
            for (int count = scene.between(2, 9); count > 0; count--) {
                int size = scene.between(12, 80);
                scene.addGroup(scene.addNodes(size, LABEL), TYPE, scene.random.nextDouble(7, 12) / size);
            }
        }
    },
    PEOPLE_AND_ITEMS {
        @Override
        void plant(Scene scene) {
            int people = scene.between(10, 20);
            int items = scene.between(6, 12);
            for (int count = scene.between(3, 10); count > 0; count--) {
                int[] buyers = scene.addNodes(people, LABEL);
                for (int item : scene.addNodes(items, "Item")) {
                    Arrays.stream(buyers)
                            .filter(buyer -> scene.random.nextDouble() < 0.75)
                            .forEach(buyer -> scene.link(buyer, TYPE, item));
                }
                scene.groups.add(IntStream.range(buyers[0], scene.size()).toArray());
            }
            int[] buyers = scene.links.stream().mapToInt(Scene.Link::source).toArray();
            int[] bought = scene.links.stream().mapToInt(Scene.Link::target).toArray();
            scene.linkAtRandom(buyers, TYPE, bought, scene.links.size() / 20);
        }
    },
    FAMILIES_AND_TEAMS {
        @Override
        void plant(Scene scene) {
            int[] people = scene.addNodes(120 * scene.between(2, 3), LABEL);
            scene.deal(people, scene.between(5, 6)).forEach(family -> scene.addGroup(family, TYPE, 1));
            scene.deal(people, 8).forEach(team -> scene.addGroup(team, TYPE, 1));
        }
    };

    public static final String TYPE = "KNOWS";
    public static final String LABEL = "Person";

    abstract void plant(Scene scene);

    /** One seed in three has weights. */
    public Scene scene(long seed) {
        return scene(new SplittableRandom(31 * seed + ordinal()), seed % 3 == 0);
    }

    Scene scene(SplittableRandom random, boolean weighted) {
        Scene scene = new Scene(random, weighted);
        plant(scene);
        return scene;
    }
}
