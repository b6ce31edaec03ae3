package org.neo4jitem.benchmark.speed;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;
import org.neo4jitem.benchmark.input.GeneratedGraphs;

class ArcsSectionTest {
    /** The stages are known by the names of methods, so this fails when one is renamed. */
    @Test
    void everyStageReadsArcsAndTwoRunsAgree() {
        String table = table();

        assertThat(table.lines().filter(line -> line.endsWith(" 0.0 |"))).allMatch(line -> line.contains("Other"));
        assertThat(table).containsPattern("Other +\\| +0\\.\\d ").contains("Node sweeps");
        assertThat(table()).isEqualTo(table);
    }

    private static String table() {
        StringWriter text = new StringWriter();
        ArcsSection.run(GeneratedGraphs.planted(10_000), new PrintWriter(text));
        return text.toString();
    }
}
