package org.neo4jitem.call.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.neo4jitem.detection.Settings;
import org.neo4jitem.detection.Settings.Expansion;
import org.neo4jitem.store.CaptionKeys;
import org.neo4jitem.store.WriteAs;
import org.neo4jitem.store.WriteSettings;

class ConfigTest {
    @Test
    void nullMeansTheDefault() {
        Map<String, @Nullable Object> nulls = new HashMap<>();
        Key.texts().forEach(key -> nulls.put(key, null));

        Config config = new Config(nulls, "A/B");

        assertThat(config.settings())
                .isEqualTo(Settings.builder()
                        .th(0.3)
                        .expansion(Expansion.EM)
                        .refine(true)
                        .overlapPenalty(OptionalDouble.empty())
                        .minCommunitySize(3)
                        .maxIterations(20)
                        .build());
        assertThat(config.writeSettings())
                .isEqualTo(new WriteSettings(
                        "A/B",
                        WriteAs.RELATIONSHIPS,
                        "Community",
                        "MEMBER_OF",
                        "Community_",
                        1000,
                        "communityIds",
                        10_000,
                        false,
                        "PART_OF",
                        CaptionKeys.DEFAULT));
        assertThat(config.concurrency()).isEqualTo(Runtime.getRuntime().availableProcessors());
        assertThat(config.warnings(false)).isEmpty();
    }

    private static Map<String, Object> everyKey() {
        Map<String, Object> given = new HashMap<>(Map.of(
                "th",
                0.5,
                "refine",
                true,
                "expansion",
                "conductance",
                "overlapPenalty",
                1.5,
                "minCommunitySize",
                4L,
                "maxIterations",
                5L,
                "relationshipWeightProperty",
                "w",
                "concurrency",
                7L,
                "params",
                Map.of("a", 1L)));
        given.putAll(Map.of(
                "maxCommunitySize",
                9L,
                "level",
                2L,
                "warmStart",
                true,
                "hierarchy",
                true,
                "parentType",
                "IN",
                "captionProperty",
                "nick",
                "topK",
                4L,
                "sourceNodes",
                List.of()));
        given.putAll(Map.of("targetNodes", List.of(), "predictType", "B"));
        given.putAll(Map.of(
                "name", "n",
                "writeAs", "labels",
                "communityLabel", "L",
                "membershipType", "T",
                "labelPrefix", "P",
                "maxLabels", 8L,
                "writeProperty", "p",
                "batchSize", 9L));
        given.putAll(Map.of(
                "typeWeights",
                Map.of("A", 2.0),
                "nodeProperties",
                List.of("city"),
                "memberLabels",
                List.of("Person"),
                "numericProperties",
                List.of("age"),
                "describeProperties",
                List.of("country"),
                "directed",
                List.of("A", "B")));

        given.putAll(Map.of("communityCount", 6L, "seedProperty", "team", "seededOnly", true));
        given.putAll(Map.of("maxNodes", 50L, "countRepeats", false));
        return given;
    }

    @Test
    void everyKeyTakesEffectAndIsReportedBack() {
        Map<String, Object> given = everyKey();

        Config config = new Config(given, "A/B");

        assertThat(config.settings())
                .isEqualTo(new Settings(
                        0.5,
                        Expansion.CONDUCTANCE,
                        true,
                        OptionalDouble.of(1.5),
                        4,
                        5,
                        9,
                        OptionalInt.of(6),
                        false,
                        true));
        assertThat(config.writeSettings())
                .isEqualTo(new WriteSettings(
                        "n", WriteAs.LABELS, "L", "T", "P", 8, "p", 9, true, "IN", new CaptionKeys(List.of("nick"))));
        assertThat(config.toMap(OptionalDouble.of(1.5))).isEqualTo(given);
        assertThat(config.warnings(false))
                .extracting(warning -> warning.split(" has no effect ")[0])
                .containsExactly(
                        "communityLabel",
                        "membershipType",
                        "writeProperty",
                        "hierarchy",
                        "parentType",
                        "captionProperty");
    }

    @Test
    void keysThatContradictEachOtherAreRefused() {
        assertThatThrownBy(() -> new Config(Map.of("maxCommunitySize", 2L), "A/B"))
                .hasMessageContainingAll("maxCommunitySize is 2", "minCommunitySize is 3");
        assertThatThrownBy(() -> new Config(Map.of("warmStart", true, "refine", false), "A/B"))
                .hasMessageContainingAll("'warmStart'", "refine: false");
        assertThatThrownBy(() -> new Config(Map.of("warmStart", true), null)).hasMessageContaining("needs the name");
        assertThatThrownBy(() -> new Config(Map.of("hierarchy", true, "membershipType", "PART_OF"), "A/B"))
                .hasMessageContaining("parentType and membershipType");
        assertThat(new Config(Map.of("membershipType", "PART_OF"), "A/B").warnings(false))
                .isEmpty();
    }

    @Test
    void parentTypeDoesNothingWithoutAHierarchy() {
        assertThat(new Config(Map.of("parentType", "IN"), "A/B").warnings(false))
                .singleElement()
                .asString()
                .startsWith("parentType has no effect without hierarchy");
    }

    @Test
    void textForTheRunNodeLeavesOutWhatIsNoReasonToWrite() {
        assertThat(new Config(Map.of("warmStart", true, "topK", 3L, "level", 1L), "A/B").toText(OptionalDouble.empty()))
                .contains("batchSize: 10000", "level: 1", "hierarchy: false")
                .doesNotContain("warmStart", "topK", "params");
    }

    @Test
    void theLimitOnIterationsDoesNothingForUnrefinedConductance() {
        assertThat(new Config(Map.of("expansion", "conductance", "maxIterations", 5L), "A/B").warnings(false))
                .singleElement()
                .asString()
                .startsWith("maxIterations has no effect");
    }

    @Test
    void letterCaseAndTheKindOfNumberDoNotMatter() {
        Config config = new Config(Map.of("TH", 1L, "mincommunitysize", 4.0, "WriteAs", "PROPERTY"), "A/B");

        assertThat(config.toMap(OptionalDouble.empty()))
                .containsEntry("th", 1.0)
                .containsEntry("minCommunitySize", 4L)
                .containsEntry("writeAs", "property");
    }

    @Test
    void conductanceAloneIsThePapersUnrefinedSmc() {
        assertThat(new Config(Map.of("expansion", "Conductance"), null)
                        .settings()
                        .refine())
                .isFalse();
    }

    @Test
    void absurdConcurrencyIsCappedWithAWarning() {
        Config config = new Config(Map.of("concurrency", 1_000_000L), null);

        assertThat(config.concurrency()).isEqualTo(Math.max(32, Config.processors()));
        assertThat(config.warnings(false)).singleElement().asString().contains("lowered from 1000000");
    }

    @ParameterizedTest
    @CsvSource({
        "threshold, th",
        "refined, refine",
        "weightProperty, relationshipWeightProperty",
        "parameters, params",
        "iterations, maxIterations",
        "concurency, concurrency",
        "write_as, writeAs"
    })
    void unknownKeySuggestsTheNearest(String given, String meant) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Config(Map.of(given, 1L), null))
                .withMessageStartingWith("Unknown config key '%s'. Did you mean '%s'?", given, meant);
    }

    static Stream<Arguments> badValues() {
        return Stream.of(
                arguments("th", 1.01, "a number from 0 to 1, but is 1.01"),
                arguments("th", Double.NaN, "a number from 0 to 1, but is NaN"),
                arguments("th", "0.3", "a number from 0 to 1, but is '0.3'"),
                arguments("refine", "false", "true or false, but is 'false'"),
                arguments("expansion", "smc", "one of 'em', 'conductance', but is 'smc'"),
                arguments("overlapPenalty", -1L, "a number from 0 to 100, but is -1"),
                arguments("minCommunitySize", 2.5, "a whole number from 1 to 2147483647, but is 2.5"),
                arguments("maxIterations", 1L << 32, "a whole number from 1 to 2147483647, but is 4294967296"),
                arguments("concurrency", 0L, "a whole number from 1 to 2147483647, but is 0"),
                arguments("batchSize", 1_000_001L, "a whole number from 1 to 1000000, but is 1000001"),
                arguments("topK", 0L, "a whole number from 1 to 2147483647, but is 0"),
                arguments("params", List.of(1L), "a map, but is [1]"),
                arguments("name", " ", "a string that is not blank, but is ' '"),
                arguments("writeAs", true, "one of 'relationships', 'labels', 'property', but is true"));
    }

    @ParameterizedTest
    @MethodSource("badValues")
    void badValueNamesTheKeyTheValueAndWhatIsAllowed(String key, Object value, String rest) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Config(Map.of(key, value), null))
                .withMessage("The config key '%s' must be %s.", key, rest);
    }

    @Test
    void contradictionsAreRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Config(Map.of("th", 0.1, "TH", 0.2), null))
                .withMessageContaining("the same key");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Config(Map.of("overlapPenalty", 1L, "refine", false), null))
                .withMessageContaining("which refine: false turns off");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Config(Map.of("overlapPenalty", 1L, "expansion", "conductance"), null))
                .withMessageContaining("set refine: true");
    }
}
