package org.neo4jitem.benchmark.speed;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.neo4jitem.detection.Detector;
import org.neo4jitem.parallel.Workers;

/** How much of a detection more threads cannot speed up, from samples of the stack of a call on one thread. */
final class SerialShare {
    private static final Duration INTERVAL = Duration.ofMillis(2);

    private SerialShare() {}

    /** The share of the samples inside {@link Detector} that are outside the tasks of {@link Workers}. */
    static double of(Runnable call) {
        Thread caller = Thread.currentThread();
        CompletableFuture<Void> done = new CompletableFuture<>();
        CompletableFuture<Double> share = CompletableFuture.supplyAsync(() -> sample(caller, done));
        try {
            call.run();
        } finally {
            done.complete(null);
        }
        return share.join();
    }

    private static double sample(Thread thread, CompletableFuture<Void> done) {
        int samples = 0;
        int serial = 0;
        while (!done.isDone()) {
            List<StackTraceElement> stack = List.of(thread.getStackTrace());
            if (stack.stream().anyMatch(frame -> frame.getClassName().equals(Detector.class.getName()))) {
                samples++;
                serial += stack.stream().anyMatch(SerialShare::startsTasks) ? 0 : 1;
            }
            LockSupport.parkNanos(INTERVAL.toNanos());
        }
        return (double) serial / samples;
    }

    private static boolean startsTasks(StackTraceElement frame) {
        return frame.getClassName().equals(Workers.class.getName())
                && frame.getMethodName().equals("forTasks");
    }
}
