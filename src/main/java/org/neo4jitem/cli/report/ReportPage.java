package org.neo4jitem.cli.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.GsonBuilder;
import com.google.gson.TypeAdapter;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonWriter;
import java.io.BufferedWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.Base64;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import org.neo4jitem.cli.output.Destination;

/**
 * Puts the page together: each {@code {{name}}} in its markup stands for a resource, or for the data. The data is
 * deflated and in Base64, so it is small, and no name in it can be taken for markup.
 */
public record ReportPage(ReportData data) implements Destination.Content {
    private static final Pattern INCLUSION = Pattern.compile("\\{\\{(.+?)}}");
    /** The usual 6 takes several times as long, and saves little. */
    private static final int EFFORT = 3;

    /** Most of the data are arrays of ints, which Gson would box and write one by one. */
    private static final class WholeArrays extends TypeAdapter<int[]> {
        @Override
        public void write(JsonWriter out, int[] values) throws IOException {
            StringBuilder text = new StringBuilder("[");
            for (int at = 0; at < values.length; at++) {
                text.append(at == 0 ? "" : ",").append(values[at]);
            }
            out.jsonValue(text.append(']').toString());
        }

        @Override
        public int[] read(JsonReader in) {
            throw new UnsupportedOperationException("Only the page reads its data.");
        }
    }

    @Override
    public void writeTo(Writer out) throws IOException {
        String markup = resource("page.html");
        Matcher inclusion = INCLUSION.matcher(markup);
        int done = 0;
        while (inclusion.find()) {
            out.append(markup, done, inclusion.start());
            out.write(inclusion.group(1).equals("data") ? packedData() : resource(inclusion.group(1)));
            done = inclusion.end();
        }
        out.append(markup, done, markup.length());
    }

    private String packedData() throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        Deflater deflater = new Deflater(EFFORT);
        try (Writer json =
                new BufferedWriter(new OutputStreamWriter(new DeflaterOutputStream(packed, deflater), UTF_8))) {
            new GsonBuilder()
                    .registerTypeAdapter(int[].class, new WholeArrays().nullSafe())
                    .create()
                    .toJson(data, json);
        } finally {
            deflater.end();
        }
        return Base64.getEncoder().encodeToString(packed.toByteArray());
    }

    private static String resource(String name) throws IOException {
        try (InputStream stream = Objects.requireNonNull(ReportPage.class.getResourceAsStream(name), name)) {
            return new String(stream.readAllBytes(), UTF_8);
        }
    }
}
