package org.neo4jitem.laws;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4jitem.cover.Similarity;
import org.neo4jitem.detection.Detection;
import org.neo4jitem.graph.property.GraphOptions;

/** A warm start follows real change, and changes little when little has changed. */
class WarmLawsTest {
    @ParameterizedTest
    @ValueSource(ints = {0, 100})
    void aCommunityThatHasComeApartIsDivided(int otherCliques) {
        Scene scene = new Scene(new SplittableRandom(1), false);
        int[] people = scene.addNodes(40, "Person");
        for (int item : scene.addNodes(20, "Item")) {
            IntStream.of(people).forEach(person -> scene.link(person, "BOUGHT", item));
        }
        IntStream.range(0, otherCliques).forEach(i -> scene.linkPairs(scene.addNodes(8, "Person"), "BOUGHT", 1));
        int[][] before = scene.communities();
        scene.links.removeIf(
                link -> link.source() < 40 && link.source() < 20 != link.target() < 50 && scene.between(0, 9) > 0);
        scene.groups.add(
                IntStream.range(0, 50).filter(node -> node < 20 || node >= 40).toArray());
        scene.groups.add(
                IntStream.range(20, 60).filter(node -> node < 40 || node >= 50).toArray());

        int[][] after = scene.resume(
                before, node -> node < 60, detection -> detection.cover().toArrays());

        assertThat(scene.score(after)).isEqualTo(1);
    }

    @ParameterizedTest
    @EnumSource(ClearGroups.class)
    void fromTheCommunitiesOfAnotherGraphItEndsNearAColdRun(ClearGroups kind) {
        Scene scene = kind.scene(4);
        int[][] stale = scene.deal(IntStream.range(0, scene.size()).toArray(), scene.size() / scene.between(1, 6))
                .toArray(int[][]::new);

        assertThat(scene.resume(stale, node -> true, Detection::modularity))
                .isGreaterThanOrEqualTo(0.9 * scene.detect(GraphOptions.DEFAULT, Detection::modularity));
    }

    @ParameterizedTest
    @EnumSource(names = {"LEAVES", "TYPES_BY_GROUP", "RANDOM_TYPE", "RANDOM_TYPE_IN_REGIONS"})
    void aFewMoreLinksChangeFewMemberships(Addition addition) {
        Scene scene = ClearGroups.FAMILIES_AND_TEAMS.scene(addition.ordinal());
        int[] people = IntStream.range(0, scene.size()).toArray();
        addition.applyTo(scene);
        int[][] before = scene.communities();
        int old = scene.links.size();
        scene.linkAtRandom(people, scene.links.get(0).type(), people, 15);
        Set<Integer> changed = scene.links.stream()
                .skip(old)
                .flatMap(link -> Stream.of(link.source(), link.target()))
                .collect(Collectors.toSet());

        int[][] after = scene.resume(
                before, changed::contains, detection -> detection.cover().toArrays());

        assertThat(Similarity.of(before, after).f1()).isGreaterThan(0.99);
    }
}
