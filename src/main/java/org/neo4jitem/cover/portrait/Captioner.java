package org.neo4jitem.cover.portrait;

import java.util.function.IntFunction;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.cover.Cover;

/** Gives one level's communities their captions. For any thread. */
@FunctionalInterface
public interface Captioner {
    /**
     * A few names that set a community apart.
     *
     * @param names gives a real node's name, or null
     * @return null if there is no name to show
     */
    @Nullable
    String caption(int community, IntFunction<@Nullable String> names);

    /** The value that a community grew from, or null. */
    default @Nullable Object seedValue(int community) {
        return null;
    }

    /** The same captions, each after its community's value if that has one, as in {@code Sales: Ann, Bo, Cy}. */
    default Captioner withSeedValues(IntFunction<@Nullable Object> values) {
        Captioner plain = this;
        return new Captioner() {
            @Override
            public @Nullable String caption(int community, IntFunction<@Nullable String> names) {
                String rest = plain.caption(community, names);
                Object value = values.apply(community);
                return value == null ? rest : Caption.cut(value.toString()) + (rest == null ? "" : ": " + rest);
            }

            @Override
            public @Nullable Object seedValue(int community) {
                return values.apply(community);
            }
        };
    }

    /** For a cover without a graph: after the members with the highest scores. */
    static Captioner byScore(Cover cover, LongToDoubleFunction scoreOfMember) {
        return (community, names) -> {
            TopNodes leaders = new TopNodes(Distinction.LEADERS);
            for (long member = cover.firstMember(community); member < cover.endMember(community); member++) {
                leaders.offer(cover.node(member), scoreOfMember.applyAsDouble(member));
            }
            return new Caption()
                    .fill(IntStream.of(leaders.nodes()).mapToObj(names))
                    .text();
        };
    }
}
