package org.neo4jitem.search.types;

import java.util.List;

/**
 * What a run made of one type or property.
 *
 * @param weight the one that was given, or else how much it tells beside the one that tells most, from 0 to 1
 * @param isNoise whether it was found to be random, in the whole graph or within regions, and was left out of the
 *     search
 * @param directionTells false if it is not directed, or its direction was found to tell nothing and was ignored
 * @param placeholders the nodes of its values that were taken for missing ones
 */
public record TypeFit(double weight, boolean isNoise, boolean directionTells, List<Integer> placeholders) {
    public TypeFit(double weight, boolean isNoise, boolean directionTells) {
        this(weight, isNoise, directionTells, List.of());
    }
}
