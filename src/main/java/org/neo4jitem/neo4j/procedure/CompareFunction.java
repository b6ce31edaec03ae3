package org.neo4jitem.neo4j.procedure;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.neo4j.procedure.Context;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.TerminationGuard;
import org.neo4j.procedure.UserFunction;
import org.neo4jitem.cover.Similarity;

/** The function that scores one cover against another. */
public class CompareFunction {
    @Context
    public TerminationGuard guard;

    @UserFunction("item.compare")
    @Description("Scores how alike two sets of overlapping communities are, from 0 to 1, as {nmi, nmiMax, f1}.")
    public @Nullable Map<String, Object> compare(
            @Name(value = "a", description = "A list of communities, each a list of nodes or plain values.") @Nullable
                    Object a,
            @Name(value = "b", description = "The communities to compare with, in the same form.") @Nullable Object b) {
        if (a == null || b == null) {
            return null;
        }
        MemberNumbers numbers = new MemberNumbers(guard::check);
        Similarity scores = Similarity.of(numbers.of("a", a), numbers.of("b", b), guard::check);
        return Map.of("nmi", scores.nmi(), "nmiMax", scores.nmiMax(), "f1", scores.f1());
    }
}
