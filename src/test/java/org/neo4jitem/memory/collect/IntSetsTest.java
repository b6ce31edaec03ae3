package org.neo4jitem.memory.collect;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.MemoryBudget;

class IntSetsTest {
    private static final int SETS = 7;

    /** Sets pass between their cells and records of every size, and must not disturb each other. */
    @Test
    void behavesLikeSortedSetsUnderRandomChanges() {
        SplittableRandom random = new SplittableRandom(1);
        List<TreeSet<Integer>> expected =
                Stream.generate(TreeSet<Integer>::new).limit(SETS).toList();
        try (Arena arena = new Arena(MemoryBudget.UNLIMITED)) {
            IntSets sets = new IntSets(SETS, arena);
            for (int step = 0; step < 2000; step++) {
                int set = random.nextInt(SETS);
                int value = random.nextInt(-3, 30);
                if (random.nextInt(3) == 0) {
                    expected.get(set).clear();
                    random.ints(random.nextInt(1 << random.nextInt(5)), -3, 30).forEach(expected.get(set)::add);
                    replace(sets, set, expected.get(set), arena);
                } else if (expected.get(set).add(value)) {
                    sets.add(set, value);
                }
                for (int other = 0; other < SETS; other++) {
                    assertSame(sets, other, expected.get(other), value);
                }
            }
        }
    }

    private static void replace(IntSets sets, int set, TreeSet<Integer> values, Arena arena) {
        try (IntArray array = arena.ints(values.size())) {
            int size = 0;
            for (int value : values) {
                array.set(size++, value);
            }
            sets.replace(set, array, 0, size);
        }
    }

    private static void assertSame(IntSets sets, int set, TreeSet<Integer> expected, int probe) {
        assertThat(LongStream.range(sets.start(set), sets.end(set)).mapToObj(sets::get))
                .containsExactlyElementsOf(expected);
        assertThat(sets.contains(set, probe)).isEqualTo(expected.contains(probe));
        assertThat(sets.first(set)).isEqualTo(expected.isEmpty() ? 0 : expected.first());
        assertThat(Math.max(-1, sets.sole(set))).isEqualTo(expected.size() == 1 ? Math.max(-1, expected.first()) : -1);
    }
}
