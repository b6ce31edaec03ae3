package org.neo4jitem.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class ArenaTest {
    private static final class Limit implements MemoryBudget {
        private long left;

        Limit(long bytes) {
            left = bytes;
        }

        @Override
        public void reserve(long bytes) {
            if (bytes > left) {
                throw new IllegalStateException("over the limit");
            }
            left -= bytes;
        }

        @Override
        public void release(long bytes) {
            left += bytes;
        }
    }

    @Test
    void indexesReachPastTwoGibibytesAndPastTheLargestInt() {
        // Only the pages that are touched take memory.
        try (Arena arena = new Arena(MemoryBudget.UNLIMITED)) {
            IntArray array = arena.unclearedInts((1L << 31) + 2);
            long[] indexes = {1, (1L << 29) + 1, (1L << 30) + 1, (1L << 31) + 1};
            for (int i = 0; i < indexes.length; i++) {
                array.set(indexes[i], i);
            }
            assertThat(Arrays.stream(indexes).mapToInt(array::get)).containsExactly(0, 1, 2, 3);
        }
    }

    @Test
    void aStrayIndexOrAUseAfterCloseThrows() {
        LongArray array;
        try (Arena arena = new Arena(MemoryBudget.UNLIMITED)) {
            array = arena.child().longs(4);
            assertThatIndexOutOfBoundsException().isThrownBy(() -> array.get(4));
            assertThatIndexOutOfBoundsException().isThrownBy(() -> array.set(-1, 0));
        }
        assertThatIndexOutOfBoundsException().isThrownBy(() -> array.get(0));
        assertThatIllegalStateException().isThrownBy(() -> array.resize(8));
    }

    @Test
    void growingKeepsTheContentsAndClearsTheRest() {
        try (Arena arena = new Arena(MemoryBudget.UNLIMITED)) {
            IntArray array = arena.ints(1000).fill(7);
            array.resize(2);
            array.ensureLength(1000);
            assertThat(new int[] {array.get(1), array.get(2), array.get(999)}).containsExactly(7, 0, 0);
        }
    }

    @Test
    void everyByteIsChargedAndGivenBack() {
        Limit limit = new Limit(1000);
        try (Arena arena = new Arena(limit)) {
            arena.ints(100);
            try (Arena child = arena.child()) {
                child.doubles(50);
                assertThat(limit.left).isEqualTo(200);
                assertThatIllegalStateException().isThrownBy(() -> child.floats(51));
                assertThatIllegalStateException().isThrownBy(() -> child.require(201));
            }
            assertThat(limit.left).isEqualTo(600);
            assertThat(arena.peakBytes()).isEqualTo(800);
        }
        assertThat(limit.left).isEqualTo(1000);
    }

    @Test
    void bulkAccessIsCheckedLikeAnyOther() {
        try (Arena arena = new Arena(MemoryBudget.UNLIMITED)) {
            IntArray threes = arena.ints(4).fill(3);
            IntArray target = arena.ints(3);
            target.copy(1, threes, 2, 2);
            assertThat(new int[] {target.get(0), target.get(1), target.get(2)}).containsExactly(0, 3, 3);

            assertThatIndexOutOfBoundsException().isThrownBy(() -> target.copy(2, threes, 0, 2));
            assertThatIndexOutOfBoundsException().isThrownBy(() -> target.copy(0, threes, 3, 2));
            assertThatIndexOutOfBoundsException().isThrownBy(() -> target.touch(threes, 0, 1));
            assertThatIndexOutOfBoundsException().isThrownBy(() -> threes.touch(target, 0, 4));

            LongArray keyed = arena.longs(2);
            keyed.set(0, Double.doubleToRawLongBits(2.5) | 1);
            keyed.set(1, 2);
            DoubleArray sums = arena.doubles(2);
            sums.addKeyed(keyed, 0, 1, 3);
            assertThat(sums.get(1)).isEqualTo(2.5);
            assertThatIndexOutOfBoundsException().isThrownBy(() -> sums.addKeyed(keyed, 1, 2, 3));
            assertThatIndexOutOfBoundsException().isThrownBy(() -> sums.addKeyed(keyed, 2, 3, 3));
        }
    }

    @Test
    void sortsAndSearchesARange() {
        SplittableRandom random = new SplittableRandom(1);
        try (Arena arena = new Arena(MemoryBudget.UNLIMITED)) {
            for (int length = 2; length < 200; length += 7) {
                int[] expected = random.ints(length, -50, 50).toArray();
                IntArray array = arena.ints(length);
                for (int i = 0; i < length; i++) {
                    array.set(i, expected[i]);
                }
                array.sort(1, length);
                Arrays.sort(expected, 1, length);
                for (int i = 1; i < length; i++) {
                    assertThat(array.get(i)).isEqualTo(expected[i]);
                    assertThat(array.get(array.find(1, length, expected[i]))).isEqualTo(expected[i]);
                }
                assertThat(array.find(1, length, 50)).isEqualTo(-1);
            }
        }
    }
}
