package org.neo4jitem.cover.portrait;

import org.jspecify.annotations.Nullable;

/**
 * A number that is unusually high or low in a community, or a describing value that unusually many members have.
 *
 * @param shortName for a caption, which should not change with every median
 * @param share of the members that have the value or, of those with a number, that are on its side of {@code overall}
 * @param lift that share, divided by the same among all nodes that can be members
 * @param value a number's median in the community
 * @param overall its median among all nodes that can be members
 */
public record PropertyTrait(
        String name,
        String shortName,
        double share,
        double lift,
        @Nullable Object value,
        @Nullable Object overall) {
    double divergence() {
        return Trait.divergence(share, share / lift);
    }
}
