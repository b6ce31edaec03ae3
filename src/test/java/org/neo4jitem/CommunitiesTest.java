package org.neo4jitem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.neo4jitem.detection.Settings;
import org.neo4jitem.memory.Arena;

class CommunitiesTest {
    private static final List<String> LEFT = List.of("a", "b", "c", "d", "e", "x");
    private static final List<String> RIGHT = List.of("x", "p", "q", "r", "s");

    @Test
    void linksGoInAndCommunitiesComeOutWithNothingLeftBehind() {
        long before = Arena.liveBytes();

        Communities<String> found = Communities.detect(twoCliques().add("alone", "alone"));

        assertThat(Arena.liveBytes()).isEqualTo(before);
        assertThat(found.members()).containsExactly(Set.copyOf(LEFT), Set.copyOf(RIGHT));
        assertThat(found.membershipsOf("x"))
                .extracting(Communities.Membership::community)
                .containsExactlyInAnyOrder(0, 1);
        assertThat(found.membershipsOf("alone")).isEmpty();
        assertThat(found.membershipsOf("unknown")).isEmpty();
        assertThat(found.warnings()).isEmpty();
        assertThat(found.parentOf(0)).isEmpty();
    }

    @Test
    void weightsDecideAmongEqualLinks() {
        Links<Integer> links = new Links<>();
        for (int a = 0; a < 12; a++) {
            for (int b = 0; b < a; b++) {
                links.add(a, b, a % 2 == b % 2 ? 20 : 1);
            }
        }

        assertThat(Communities.detect(links).members())
                .containsExactlyInAnyOrder(Set.of(0, 2, 4, 6, 8, 10), Set.of(1, 3, 5, 7, 9, 11));
    }

    @Test
    void dividedCommunitiesLieInsideTheirParents() {
        Communities<String> parts = Communities.detect(
                twoCliques(), Settings.builder().maxCommunitySize(4).build(), 1);
        List<Set<String>> wholes = parts.above().orElseThrow().members();

        assertThat(wholes).containsExactly(Set.copyOf(LEFT), Set.copyOf(RIGHT));
        for (int part = 0; part < parts.members().size(); part++) {
            assertThat(parts.members().get(part))
                    .hasSizeLessThan(5)
                    .isSubsetOf(wholes.get(parts.parentOf(part).orElseThrow()));
        }
    }

    @Test
    void noLinksGiveAWarning() {
        Communities<String> none = Communities.detect(new Links<>());

        assertThat(none.members()).isEmpty();
        assertThat(none.warnings()).singleElement().asString().contains("no nodes");
    }

    @Test
    void badValuesAreNamed() {
        Settings unchecked = new Settings(
                2,
                Settings.Expansion.EM,
                true,
                OptionalDouble.empty(),
                3,
                20,
                Integer.MAX_VALUE,
                OptionalInt.empty(),
                false,
                false);

        assertThatIllegalArgumentException()
                .isThrownBy(() -> twoCliques().add("a", "b", -1))
                .withMessageContaining("a and b is -1.0");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Communities.detect(twoCliques(), unchecked))
                .withMessageContaining("th is 2.0");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Settings.builder().maxCommunitySize(2).build())
                .withMessageContaining("minCommunitySize");
    }

    @Test
    void interruptEndsIt() {
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(() -> Communities.detect(twoCliques())).isInstanceOf(CancellationException.class);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
    }

    private static Links<String> twoCliques() {
        Links<String> links = new Links<>();
        Stream.of(LEFT, RIGHT).forEach(group -> group.forEach(a -> group.forEach(b -> links.add(a, b))));
        return links;
    }
}
