package org.neo4jitem.neo4j.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.neo4jitem.neo4j.store.Club.as;
import static org.neo4jitem.store.WriteAs.RELATIONSHIPS;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongToIntFunction;
import org.junit.jupiter.api.Test;
import org.neo4jitem.cover.Cover;
import org.neo4jitem.cover.portrait.Captioner;
import org.neo4jitem.store.result.LevelRange;
import org.neo4jitem.store.result.MembershipProperty;
import org.neo4jitem.store.result.NewResult;
import org.neo4jitem.store.result.ResultDetails;

/** The role on a stored membership, and users' own values under that key. */
class RolesTest {
    private static final String STORED = """
            MATCH (p:Person)-[m:MEMBER_OF]->() WITH p, m ORDER BY p.id
            RETURN collect(coalesce(m.role, '-')) + COLLECT { MATCH (r:ItemRun) RETURN r.formatVersion }""";
    private static final String SET = "MATCH (:Person {id: $id})-[m:MEMBER_OF]->() SET m.role = $role";

    private final Club club = new Club(3);

    @Test
    void rerunsKeepRolesCurrentAndRemoveThemWithTheDirection() {
        store("sender", "receiver", "both");
        assertThat(club.value(STORED)).isEqualTo(List.of("sender", "receiver", "both", 4L));

        Set<String> before = club.snapshot();
        store("sender", "receiver", "both");
        assertThat(club.snapshot()).isEqualTo(before);

        assertThat(store("both", "receiver").membershipsDeleted()).isEqualTo(1);
        assertThat(club.value(STORED)).isEqualTo(List.of("both", "receiver", 4L));

        club.write(as(RELATIONSHIPS), Club.range(0, 2));
        assertThat(club.value(STORED)).isEqualTo(List.of("-", "-", 4L));
    }

    @Test
    void usersRolesStay() {
        club.write(as(RELATIONSHIPS), Club.range(0, 3));
        club.server.run(SET, Map.of("id", 0, "role", "sender"));
        club.write(as(RELATIONSHIPS), Club.range(0, 3));
        assertThat(club.value(STORED)).isEqualTo(List.of("sender", "-", "-", 4L));

        club.server.run(SET, Map.of("id", 0, "role", "chair"));
        store("both", "both", "both");
        assertThat(club.value(STORED)).isEqualTo(List.of("chair", "both", "both", 4L));

        club.clear("club");
        assertThat(club.value(STORED)).isEqualTo(List.of("chair"));
    }

    @Test
    void rolesOfAnUnfinishedWriteAreStillTheResults() {
        club.beforeEachCommit(() -> {
            if (!club.value("RETURN COUNT { ()-[:MEMBER_OF]->() }").equals(0L)) {
                throw new IllegalStateException("The disk is full");
            }
        });
        assertThatThrownBy(() -> store("sender", "receiver", "both")).hasMessageContaining("disk is full");
        assertThat(club.value(STORED)).isEqualTo(List.of("sender", "receiver", "both", 4L));
        club.given = club.database;

        club.clear("club");

        assertThat(club.value(STORED)).isEqualTo(List.of());
    }

    /** One community of as many people as there are roles. */
    private WriteReport store(String... roles) {
        return club.committed(transaction -> club.open(transaction, as(RELATIONSHIPS), (store, ids, arena, workers) -> {
            Cover cover = Club.cover(3, arena, workers, Club.range(0, roles.length));
            ResultDetails particulars = new ResultDetails() {
                @Override
                public Captioner naming(int level) {
                    return Captioner.byScore(cover, member -> 1);
                }

                @Override
                public Map<MembershipProperty, LongToIntFunction> membershipProperties() {
                    return Map.of(
                            MembershipProperty.ROLE,
                            membership -> MembershipProperty.ROLE.code(roles[(int) membership]));
                }
            };
            NewResult found = new NewResult(
                    ids, LevelRange.flat(cover), 0, particulars, Optional.empty(), false, "{}", "{}"::equals);
            return store.write(found, Optional.empty()).report();
        }));
    }
}
