package org.neo4jitem.cli.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;

class SourceTest {
    @Test
    void gzipInSeveralPartsIsReadWholeFromAPipeThatPausesBetweenThem() throws IOException {
        String chain =
                IntStream.range(0, 100).mapToObj(i -> i + "," + (i + 1) + "\n").collect(Collectors.joining());
        // Nothing is available at the end of the first part.
        InputStream pipe = new SequenceInputStream(packed(chain), packed("100,0\n"));

        List<List<String>> rows = Table.read(
                new Source("-", pipe),
                Format.UNKNOWN,
                cells -> false,
                table -> table.head().stream().map(Row::cells).toList());

        assertThat(rows).hasSize(101).last().isEqualTo(List.of("100", "0"));
    }

    private static InputStream packed(String text) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream gzip = new GZIPOutputStream(bytes)) {
            gzip.write(text.getBytes(UTF_8));
        }
        return new ByteArrayInputStream(bytes.toByteArray());
    }
}
