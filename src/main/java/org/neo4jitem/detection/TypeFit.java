package org.neo4jitem.detection;

import java.util.List;
import java.util.stream.IntStream;
import org.neo4jitem.annotation.Internal;
import org.neo4jitem.graph.PropertyGraph;
import org.neo4jitem.model.Layering;
import org.neo4jitem.model.Layers;

/**
 * What a run made of one type or property.
 *
 * @param weight the one that was given, or else how much it tells beside the one that tells most, from 0 to 1
 * @param isNoise whether it was found to tell nothing, and was left out of the search
 */
@Internal
public record TypeFit(double weight, boolean isNoise) {
    /** One for each of the graph's types, in their order. */
    static List<TypeFit> of(PropertyGraph whole, Layers layers) {
        double[] importances = layers.isSingle() ? new double[0] : new Layering(whole).importances(layers);
        return IntStream.range(0, whole.types().size())
                .mapToObj(type -> {
                    double fitted = layers.isSingle() ? 1 : importances[type];
                    return new TypeFit(whole.types().get(type).givenWeight().orElse(fitted), fitted == 0);
                })
                .toList();
    }
}
