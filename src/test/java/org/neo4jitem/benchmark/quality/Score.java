package org.neo4jitem.benchmark.quality;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.neo4jitem.benchmark.input.TextRows;
import org.neo4jitem.cover.Similarity;

/** How well one method found one truth. Scores are written in the form that baselines are read in. */
record Score(String set, String truth, String method, Similarity similarity) {
    private static final List<String> COLUMNS = List.of("set", "truth", "peer", "nmi_lfk", "nmi_max", "f1");

    static List<Score> read(Path file) throws IOException {
        List<Score> scores = new ArrayList<>();
        try (TextRows rows = new TextRows(file)) {
            if (!rows.next() || !rows.fields().equals(COLUMNS)) {
                throw rows.problem("must name the columns " + String.join(", ", COLUMNS));
            }
            while (rows.next()) {
                List<String> fields = rows.fields();
                if (fields.size() != COLUMNS.size()) {
                    throw rows.problem("has " + fields.size() + " columns, not " + COLUMNS.size());
                }
                Similarity similarity = new Similarity(share(rows, 3), share(rows, 4), share(rows, 5));
                scores.add(new Score(fields.get(0), fields.get(1), fields.get(2), similarity));
            }
        }
        return scores;
    }

    static void write(List<Score> scores, Path file) throws IOException {
        List<String> lines = new ArrayList<>(List.of(String.join("\t", COLUMNS)));
        for (Score score : scores) {
            Similarity s = score.similarity();
            lines.add(String.format(
                    Locale.ROOT,
                    "%s\t%s\t%s\t%.4f\t%.4f\t%.4f",
                    score.set,
                    score.truth,
                    score.method,
                    s.nmi(),
                    s.nmiMax(),
                    s.f1()));
        }
        Files.write(file, lines);
    }

    /** What two scores share when they are for the same truth. */
    List<String> testCase() {
        return List.of(set, truth);
    }

    private static double share(TextRows rows, int column) throws IOException {
        String text = rows.fields().get(column);
        double value = text.matches("-?\\d+([.,]\\d+)?([eE]-?\\d+)?") ? Double.parseDouble(text.replace(',', '.')) : -1;
        if (value < 0 || value > 1) {
            throw rows.problem("needs a score from 0 to 1 as " + COLUMNS.get(column) + ", but has '" + text + "'");
        }
        return value;
    }
}
