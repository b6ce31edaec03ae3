package org.neo4jitem.parallel;

import java.util.function.IntConsumer;

/** Loops on one thread that stop when the call is stopped. */
public final class StoppableLoops {
    private StoppableLoops() {}

    public static void forEach(int count, Workers workers, IntConsumer step) {
        workers.check();
        for (int index = 0; index < count; index++) {
            workers.checkNowAndThen(index);
            step.accept(index);
        }
    }
}
