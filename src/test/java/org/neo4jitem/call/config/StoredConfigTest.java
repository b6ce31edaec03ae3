package org.neo4jitem.call.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StoredConfigTest {
    @Test
    void namesWithEveryKindOfPunctuationComeBackFromTheText() {
        String odd = "a', maxCommunitySize: 9} \\`[\\";
        Config config = new Config(
                Map.of(
                        "name",
                        odd,
                        "typeWeights",
                        Map.of(odd, 2, "b", 0),
                        "nodeProperties",
                        List.of(odd, "c"),
                        "maxCommunitySize",
                        5,
                        "overlapPenalty",
                        1.5),
                null);
        StoredConfig today = StoredConfig.of(config);

        StoredConfig stored = StoredConfig.parse(config.toText(OptionalDouble.of(1.5)), today.settingsText()::equals);

        assertThat(stored.settingsText()).isEqualTo(today.settingsText());
        assertThat(today.warning(stored, "n", 0, false)).isEmpty();
        assertThat(StoredConfig.of(new Config(null, null))
                        .warning(stored, "n", 0, false)
                        .orElseThrow())
                .contains(
                        "overlapPenalty was 1.5",
                        "maxCommunitySize was 5",
                        "typeWeights was {",
                        "nodeProperties was [");
    }

    /** A key that is added must leave this as it is, or every stored result would be reconsidered. */
    @Test
    void theDefaultsHashAsInRelease020() {
        assertThat(StoredConfig.of(new Config(null, null)).settingsText())
                .isEqualTo("Settings[th=0.3, expansion=EM, refine=true, overlapPenalty=OptionalDouble.empty,"
                        + " minCommunitySize=3, maxIterations=20, maxCommunitySize=2147483647]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "}", "{{", "{th: '", "[]]", "{,}"})
    void damagedTextReadsAsTheDefaults(String text) {
        assertThat(StoredConfig.of(new Config(null, null)).searchesLike(StoredConfig.parse(text, any -> false)))
                .isTrue();
    }
}
