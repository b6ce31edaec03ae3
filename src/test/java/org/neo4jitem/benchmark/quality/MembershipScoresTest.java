package org.neo4jitem.benchmark.quality;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.neo4jitem.benchmark.quality.MembershipScores.Judged;

class MembershipScoresTest {
    @Test
    void aTieCountsHalfOfTheArea() {
        List<Judged> judged =
                List.of(new Judged(3, true), new Judged(2, false), new Judged(2, true), new Judged(1, false));

        assertThat(MembershipScores.areaUnderCurve(judged)).isEqualTo(3.5 / 4);
    }

    @Test
    void aMissedGroupCostsHalfOfOneSide() {
        List<int[]> known = List.of(new int[] {0, 1, 2}, new int[] {3, 4, 5});

        assertThat(MembershipScores.f1(known.subList(0, 1), known)).isEqualTo(0.75);
    }
}
