package org.neo4jitem.cli.bolt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.cli.table.BadFile;

/**
 * Where to connect, and as whom. A flag counts before the credentials file, and that before the environment.
 *
 * @param database null for the user's home database
 */
public record Login(
        URI address,
        String username,
        @Nullable String password,
        @Nullable String database) {
    private static final String URI_KEY = "NEO4J_URI";
    private static final String USERNAME_KEY = "NEO4J_USERNAME";
    private static final String PASSWORD_KEY = "NEO4J_PASSWORD";
    private static final String DATABASE_KEY = "NEO4J_DATABASE";

    /** A value in either kind of quotes, or a bare one. Only a space or a closing quote lets # begin a comment. */
    private static final Pattern SETTING = Pattern.compile(
            "\ufeff?\\s*(?:export\\s+)?(\\w+)\\s*=" + "(?:\\s*([\"'])(.*?)\\2\\s*(?:#.*)?|(.*?)(?:\\s#.*)?)");

    private static final Pattern SCHEME = Pattern.compile("(neo4j|bolt)(\\+s|\\+ssc)?");
    private static final int LARGEST_FILE = 1 << 16;
    private static final int HIGHEST_PORT = 65_535;

    /** From the flags, of which the file is Aura's credentials file. */
    public static Login of(
            @Nullable String address,
            @Nullable String username,
            @Nullable String database,
            @Nullable String file,
            Map<String, String> environment) {
        Map<String, String> settings = new HashMap<>(environment);
        if (file != null) {
            settings.putAll(read(file));
        }
        settings.values().removeIf(String::isEmpty);
        return new Login(
                parse(address != null ? address : settings.get(URI_KEY)),
                username != null ? username : settings.getOrDefault(USERNAME_KEY, "neo4j"),
                settings.get(PASSWORD_KEY),
                database != null ? database : settings.get(DATABASE_KEY));
    }

    public static boolean hasAddress(Map<String, String> environment) {
        return !environment.getOrDefault(URI_KEY, "").isEmpty();
    }

    /** Without the password. */
    @Override
    public String toString() {
        return username + " at " + address;
    }

    private static Map<String, String> read(String file) {
        Map<String, String> settings = new HashMap<>();
        try (InputStream stream = Files.newInputStream(Path.of(file))) {
            new String(stream.readNBytes(LARGEST_FILE), UTF_8)
                    .lines()
                    .map(SETTING::matcher)
                    .filter(Matcher::matches)
                    .forEach(line -> settings.put(
                            line.group(1), line.group(2) == null ? line.group(4).strip() : line.group(3)));
        } catch (IOException e) {
            throw BadFile.of(file, "read", e);
        }
        if (!settings.containsKey(URI_KEY) && !settings.containsKey(PASSWORD_KEY)) {
            throw new BadFile(
                    file,
                    "It has no line " + URI_KEY + "=... or " + PASSWORD_KEY + "=..., as Aura's credentials have.");
        }
        return settings;
    }

    /** No message quotes the text, which may hold a password. */
    private static URI parse(@Nullable String text) {
        if (text == null) {
            throw new IllegalArgumentException("No server is given. Pass --address or --credentials.");
        }
        if (text.contains("@")) {
            throw new IllegalArgumentException("The address must not hold a user or a password. Pass --username, and"
                    + " set " + PASSWORD_KEY + ".");
        }
        try {
            URI address = new URI(text.contains("://") ? text.strip() : "bolt://" + text.strip());
            String scheme = Objects.toString(address.getScheme()).toLowerCase(Locale.ROOT);
            if (SCHEME.matcher(scheme).matches() && address.getHost() != null && address.getPort() <= HIGHEST_PORT) {
                return new URI(scheme, null, address.getHost(), address.getPort(), null, address.getQuery(), null);
            }
        } catch (URISyntaxException malformed) {
            // Gets the same answer as a wrong scheme.
        }
        throw new IllegalArgumentException("The address is not one for Bolt. Write it as bolt://HOST:PORT or"
                + " neo4j://HOST:PORT, or with neo4j+s:// for Aura and other servers that encrypt.");
    }
}
