package org.neo4jitem.portrait;

import java.util.function.IntFunction;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.annotation.Internal;
import org.neo4jitem.cover.Cover;

/** Gives one level's communities their captions. For any thread. */
@Internal
@FunctionalInterface
public interface Naming {
    /**
     * @param names gives a real node's name, or null
     * @return null if there is no name to show
     */
    @Nullable
    String caption(int community, IntFunction<@Nullable String> names);

    /** For a cover without a graph: after the members with the highest scores. */
    static Naming byScore(Cover cover, LongToDoubleFunction scoreOfMember) {
        return (community, names) -> {
            Podium leaders = new Podium(Distinction.LEADERS);
            for (long member = cover.firstMember(community); member < cover.endMember(community); member++) {
                leaders.offer(cover.node(member), scoreOfMember.applyAsDouble(member));
            }
            return new Caption()
                    .fill(IntStream.of(leaders.nodes()).mapToObj(names))
                    .text();
        };
    }
}
