package org.neo4jitem.memory.collect;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.MemoryBudget;

class TextsTest {
    @Test
    void numbersTextsAsAMapDoes() {
        Random random = new Random(1);
        Map<String, Integer> expected = new HashMap<>();
        try (Arena arena = new Arena(MemoryBudget.UNLIMITED)) {
            Texts texts = new Texts(arena);
            for (int i = 0; i < 5000; i++) {
                String text = random.ints(random.nextInt(11), 0, 4)
                        .mapToObj(
                                letter -> List.of("\0", "\u0001", "0", "\u00ff").get(letter))
                        .collect(Collectors.joining());

                assertThat(texts.find(text)).isEqualTo(expected.getOrDefault(text, Texts.ABSENT));
                expected.putIfAbsent(text, expected.size());
                assertThat(texts.number(text)).isEqualTo(expected.get(text));
                assertThat(texts.get(texts.find(text))).isEqualTo(text);
            }
        }
    }
}
