package org.neo4jitem.cover.portrait;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The words in the names of an even sample of some nodes. A large community can hang on a few hubs that say nothing of
 * it, as the packages of one language do on its runtime's libraries; then its members' names may.
 */
final class Vocabulary {
    private static final Pattern BETWEEN_WORDS = Pattern.compile("[^\\p{L}\\p{N}]+");

    private final List<String> names;
    private final Map<String, Integer> counts = new TreeMap<>();

    /** Reads {@code samples} of {@code count} nodes. */
    Vocabulary(int count, int samples, IntUnaryOperator nodeAt, IntFunction<@Nullable String> nameOf) {
        names = IntStream.range(0, samples)
                .map(sample -> nodeAt.applyAsInt((int) ((2L * sample + 1) * count / (2L * samples))))
                .mapToObj(node -> Objects.requireNonNullElse(nameOf.apply(node), ""))
                .toList();
        names.forEach(name -> words(name).forEach(word -> counts.merge(word, 1, Integer::sum)));
    }

    static boolean has(String name, String word) {
        return words(name).contains(word);
    }

    List<String> names() {
        return names;
    }

    /** The word that most sets these names apart from the others, if half of them have one that does. */
    Optional<String> tellingWord(Vocabulary others, double leastDivergence) {
        return counts.keySet().stream()
                .filter(word ->
                        2 * counts.getOrDefault(word, 0) >= names.size() && divergence(word, others) >= leastDivergence)
                .max(Comparator.comparingDouble(word -> divergence(word, others)));
    }

    private double divergence(String word, Vocabulary others) {
        double share = (double) counts.getOrDefault(word, 0) / names.size();
        double usual = (others.counts.getOrDefault(word, 0) + 1.0) / (others.names.size() + 2);
        return share <= usual ? 0 : Trait.divergence(share, usual);
    }

    private static Set<String> words(String name) {
        return BETWEEN_WORDS.splitAsStream(name).filter(word -> !word.isEmpty()).collect(Collectors.toSet());
    }
}
