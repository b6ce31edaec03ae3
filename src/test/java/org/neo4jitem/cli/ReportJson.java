package org.neo4jitem.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.zip.InflaterInputStream;

/** Reads a report's data without the command line's classes, which a test of the packaged jars does not have. */
final class ReportJson {
    private ReportJson() {}

    static JsonObject of(Path file) throws IOException {
        String page = Files.readString(file);
        int start = page.indexOf('>', page.indexOf("<script id=\"data\"")) + 1;
        byte[] packed = Base64.getDecoder().decode(page.substring(start, page.indexOf('<', start)));
        try (Reader json = new InputStreamReader(new InflaterInputStream(new ByteArrayInputStream(packed)), UTF_8)) {
            return JsonParser.parseReader(json).getAsJsonObject();
        }
    }
}
