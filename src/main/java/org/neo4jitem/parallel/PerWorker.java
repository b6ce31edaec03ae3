package org.neo4jitem.parallel;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Supplier;

/** One piece of scratch state for each worker, made on the worker's own thread when it first asks. */
public final class PerWorker<T> {
    private final AtomicReferenceArray<T> values;
    private final Supplier<T> factory;

    public PerWorker(Workers workers, Supplier<T> factory) {
        this.values = new AtomicReferenceArray<>(workers.concurrency());
        this.factory = factory;
    }

    public T get(int worker) {
        T value = values.get(worker);
        if (value == null) {
            value = factory.get();
            values.set(worker, value);
        }
        return value;
    }

    /** The states made so far. */
    public List<T> all() {
        List<T> made = new ArrayList<>();
        for (int worker = 0; worker < values.length(); worker++) {
            T value = values.get(worker);
            if (value != null) {
                made.add(value);
            }
        }
        return made;
    }
}
