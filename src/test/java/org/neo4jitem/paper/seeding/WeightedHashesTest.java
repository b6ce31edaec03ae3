package org.neo4jitem.paper.seeding;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WeightedHashesTest {
    /** Equal weights make ties; the totals lie on both sides of each width of lane. */
    @ParameterizedTest
    @CsvSource({
        "4, 1, 1",
        "5, 13107, 13107",
        "4, 16384, 16384",
        "9, 0, 20000",
        "127, 16513, 16513",
        "128, 16384, 16384",
        "500, 0, 20000",
        "1, 2147483647, 2147483647"
    })
    void setsTheBitsThatHaveMoreThanHalfTheWeight(int count, long lightest, long heaviest) {
        SplittableRandom random = new SplittableRandom(1);
        WeightedHashes hashes = new WeightedHashes();
        for (int round = 0; round < 20; round++) {
            hashes.clear();
            long[] balances = new long[Long.SIZE];
            // Bits that all hashes have fill a lane to its brim.
            long shared = random.nextLong() & random.nextLong();
            for (int i = 0; i < count; i++) {
                long hash = random.nextLong() | shared;
                int weight = (int) random.nextLong(lightest, heaviest + 1);
                hashes.add(hash, weight);
                for (int bit = 0; bit < Long.SIZE; bit++) {
                    balances[bit] += ((hash >>> bit) & 1) == 1 ? weight : -weight;
                }
            }
            long expected = 0;
            for (int bit = 0; bit < Long.SIZE; bit++) {
                expected |= balances[bit] > 0 ? 1L << bit : 0;
            }
            assertThat(hashes.majority()).isEqualTo(expected);
        }
    }
}
