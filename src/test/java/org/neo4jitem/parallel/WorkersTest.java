package org.neo4jitem.parallel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WorkersTest {
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 17, 5000, 300_000})
    void everyIndexRunsOnce(int count) {
        int[] runs = new int[count];
        try (Workers workers = new Workers(8, Monitor.NONE)) {
            workers.forRanges(
                    count, (worker, from, to) -> IntStream.range(from, to).forEach(i -> runs[i]++));
        }
        assertThat(IntStream.of(runs).filter(times -> times == 1).count()).isEqualTo(count);
    }

    @Test
    void aSumIsTheSameToTheLastBitAtAnyConcurrency() {
        assertThat(IntStream.of(1, 2, 8).mapToDouble(WorkersTest::harmonicSum).distinct())
                .hasSize(1);
    }

    @Test
    void aFailureStopsLongTasksAndIsThrownOnceAllHaveLeft() {
        Set<Thread> threads = ConcurrentHashMap.newKeySet();
        Phaser allStarted = new Phaser(4);
        AtomicInteger inside = new AtomicInteger();
        try (Workers workers = new Workers(4, Monitor.NONE)) {
            Workers.Task task = (worker, index) -> {
                threads.add(Thread.currentThread());
                inside.incrementAndGet();
                allStarted.arriveAndAwaitAdvance();
                try {
                    while (worker != 2) {
                        workers.check();
                    }
                    throw new IllegalStateException("broken");
                } finally {
                    inside.decrementAndGet();
                }
            };
            assertThatIllegalStateException()
                    .isThrownBy(() -> workers.forTasks(4, task))
                    .withMessage("broken");
            assertThat(inside).hasValue(0);
        }
        threads.remove(Thread.currentThread());
        assertThat(threads).hasSize(3).noneMatch(Thread::isAlive);
    }

    private static double harmonicSum(int threads) {
        try (Workers workers = new Workers(threads, Monitor.NONE)) {
            return workers.sum(
                    100_000,
                    (worker, from, to) -> IntStream.range(from, to)
                            .mapToDouble(i -> 1.0 / (i + 1))
                            .sum());
        }
    }
}
