package org.neo4jitem.call.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.neo4jitem.graph.names.CypherText;

class SelectionTest {
    @Test
    void oneGraphHasOneName() {
        assertThat(name("Person", List.of("FRIEND"))).isEqualTo("Person/FRIEND");
        assertThat(name(List.of("B", "A", "B"), "*"))
                .isEqualTo(name(new String[] {"A", "B"}, List.of("R", "*")))
                .isEqualTo("A|B/*");
    }

    @Test
    void differentGraphsHaveDifferentNames() {
        assertThat(List.of(
                        name("A/B", "C"),
                        name("A", "B/C"),
                        name("A|B", "C"),
                        name(List.of("A", "B"), "C"),
                        name(List.of("`A", "B`"), "C")))
                .doesNotHaveDuplicates();
    }

    @Test
    void anythingButNamesIsRefused() {
        for (Object value : List.of("", 3L, List.of(), List.of("A", 3L), Arrays.asList("A", null))) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> Selection.parse("labels", value))
                    .withMessageEndingWith("but is %s.", CypherText.literal(value));
        }
    }

    private static String name(Object labels, Object types) {
        return Selection.resultName(Selection.parse("labels", labels), Selection.parse("types", types));
    }
}
