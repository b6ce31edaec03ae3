package org.neo4jitem.laws;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Kinds of random graph whose clear groups are made by several types. */
public enum SeveralTypes {
    /** Each of two to four types puts all or most of the people in groups of its own. */
    CROSSING {
        @Override
        void plant(Scene scene) {
            int[] people = scene.addNodes(120 * scene.between(1, 4), "Person");
            int[] sizes = {scene.between(4, 6), scene.between(8, 15), scene.between(20, 40), scene.between(5, 10)};
            double[] chances = {1, scene.random.nextDouble(0.7, 1), scene.random.nextDouble(0.35, 0.6), 1};
            for (int type = 0, types = scene.between(2, 4); type < types; type++) {
                List<int[]> groups = scene.deal(people, sizes[type]);
                int count = scene.random.nextBoolean() ? groups.size() : groups.size() * scene.between(4, 9) / 10;
                for (int[] group : groups.subList(0, Math.max(2, count))) {
                    scene.addGroup(group, "T" + type, chances[type]);
                }
            }
        }
    },
    /** One member of each family is in a team, whose other members have no family. */
    COMMUTERS {
        @Override
        void plant(Scene scene) {
            int size = scene.between(4, 12);
            double chance = size > 9 ? 0.8 : 1;
            for (int count = scene.between(2, 30); count > 0; count--) {
                int[] family = scene.addNodes(scene.between(4, 7), "Person");
                int[] team = scene.addNodes(size - 1, "Person");
                scene.addGroup(family, "FAMILY", 1);
                scene.addGroup(
                        IntStream.rangeClosed(team[0] - 1, team[size - 2]).toArray(), "TEAM", chance);
            }
        }
    },
    /** No type alone shows the groups well. */
    SCATTERED {
        @Override
        void plant(Scene scene) {
            ClearGroups.values()[scene.between(0, ClearGroups.values().length - 1)].plant(scene);
            int types = scene.between(2, 6);
            scene.links.replaceAll(
                    link -> new Scene.Link(link.source(), link.target(), "T" + scene.between(1, types), link.weight()));
        }
    },
    /** Two types each show the same groups. */
    AGREEING {
        @Override
        void plant(Scene scene) {
            ClearGroups.DENSE_BLOCKS.plant(scene);
            double chance = scene.random.nextDouble(0.1, 0.8);
            scene.groups.forEach(group -> scene.linkPairs(group, "MAILED", chance));
        }
    },
    /** People are in cliques, and each is also linked to the one node of a team, or to the devices of a ring. */
    CLIQUES_AND_THINGS {
        @Override
        void plant(Scene scene) {
            int[] people = scene.addNodes(120 * scene.between(1, 4), "Person");
            scene.deal(people, scene.between(5, 10)).forEach(group -> scene.addGroup(group, "KNOWS", 1));
            int things = scene.between(1, 4);
            for (int[] group : scene.deal(people, scene.between(6, 15))) {
                for (int thing : scene.addNodes(things, "Thing")) {
                    Arrays.stream(group).forEach(person -> scene.link(person, "USES", thing));
                }
                scene.groups.add(group);
            }
        }
    },
    /** Some guests each know three random people, and one link has another type. */
    GUESTS {
        @Override
        void plant(Scene scene) {
            ClearGroups.RING_OF_CLIQUES.plant(scene);
            int[] people = IntStream.range(0, scene.size()).toArray();
            for (int guest : scene.addNodes(scene.size() / scene.between(4, 10), scene.anyOf("Person", "Guest"))) {
                scene.linkAtRandom(new int[] {guest}, "KNOWS", people, 3);
            }
            scene.linkAtRandom(people, "OTHER", people, scene.between(1, 5));
        }
    };

    abstract void plant(Scene scene);

    /** One seed in three has weights. */
    public Scene scene(long seed) {
        Scene scene = new Scene(new SplittableRandom(37 * seed + ordinal()), seed % 3 == 0);
        plant(scene);
        return scene;
    }
}
