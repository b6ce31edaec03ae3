package org.neo4jitem.cli;

import static java.util.stream.Collectors.joining;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Stack;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.neo4jitem.call.config.Key;
import org.neo4jitem.call.config.Key.Kind;
import picocli.CommandLine.Model.ArgGroupSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;

/** A flag for every config key. It only gives each value its type; the config does all the checking. */
final class KeyFlags {
    private static final Pattern CAPITAL = Pattern.compile("[A-Z]");

    /** A key that the shared messages introduce as one, or give a value, or that is no English word. */
    private static final Pattern KEY_IN_MESSAGE = Pattern.compile(("config key '(%1$s)'"
                    + "|(?<![\\w'\"`./-])(?<!\\{)(%1$s): (?='|\\d|true|false)"
                    + "|(?<![\\w'\"`./-])(%2$s)(?![\\w'\"`/]|\\.\\w)")
            .formatted(
                    String.join("|", Key.texts()),
                    Key.texts().stream()
                            .filter(text -> CAPITAL.matcher(text).find())
                            .collect(joining("|"))));

    private final Map<Key, List<String>> given = new EnumMap<>(Key.class);

    /** As {@code --min-community-size} for {@code minCommunitySize}. */
    static String flag(String key) {
        return "--" + CAPITAL.matcher(key).replaceAll("-$0").toLowerCase(Locale.ROOT);
    }

    /** A message that was written for Cypher, with flags in place of config keys. */
    static String reword(String message) {
        return KEY_IN_MESSAGE.matcher(message).replaceAll(KeyFlags::asFlag);
    }

    void addTo(CommandSpec spec) {
        ArgGroupSpec.Builder group = ArgGroupSpec.builder()
                .heading("%nThe config keys of the procedures, which docs/reference.md explains:%n")
                .validate(false);
        for (Key key : Key.values()) {
            String flag = flag(key.text());
            group.addArg(OptionSpec.builder(flag)
                    .type(String[].class)
                    .arity(isSwitch(key) ? "0..1" : "1")
                    .paramLabel(label(key.kind()))
                    .description(reword(key.summary()).replace("%", "%%"))
                    .parameterConsumer((rest, option, command) -> add(key, take(key, rest, command)))
                    .build());
            if (isSwitch(key)) {
                group.addArg(OptionSpec.builder("--no-" + flag.substring(2))
                        .hidden(true)
                        .parameterConsumer((rest, option, command) -> add(key, "false"))
                        .build());
            }
        }
        spec.addArgGroup(group.build());
    }

    boolean has(Key key) {
        return given.containsKey(key);
    }

    /** The flags that were given, each followed by its value. */
    List<String> words() {
        List<String> words = new ArrayList<>();
        given.forEach((key, texts) -> texts.forEach(text -> words.addAll(List.of(flag(key.text()), text))));
        return words;
    }

    /** The config map. Nodes stand in it as {@link GivenNode}s. */
    Map<String, Object> toMap() {
        Map<String, Object> map = new LinkedHashMap<>();
        given.forEach((key, texts) -> map.put(key.text(), value(key, texts)));
        return map;
    }

    private void add(Key key, String text) {
        given.computeIfAbsent(key, unused -> new ArrayList<>()).add(text);
    }

    /** A switch needs no value, and must not take the file that follows it for one. */
    @SuppressWarnings("JdkObsolete") // picocli's choice.
    private static String take(Key key, Stack<String> rest, CommandSpec command) {
        boolean hasNext =
                !rest.isEmpty() && !command.optionsMap().containsKey(rest.peek().split("=", -1)[0]);
        if (isSwitch(key)) {
            boolean isValue = hasNext
                    && (FlagValues.scalar(rest.peek()) instanceof Boolean
                            || (key.kind() == Kind.SWITCH_OR_NAMES && !isFlagOrFile(rest.peek())));
            return isValue ? rest.pop() : "true";
        }
        if (!hasNext) {
            throw new ParameterException(command.commandLine(), flag(key.text()) + " needs a value");
        }
        return rest.pop();
    }

    private static boolean isFlagOrFile(String word) {
        try {
            return word.startsWith("-") || Files.exists(Path.of(word));
        } catch (InvalidPathException noFile) {
            return false;
        }
    }

    private static Object value(Key key, List<String> texts) {
        String flag = flag(key.text());
        String last = texts.get(texts.size() - 1);
        return switch (key.kind()) {
            case SWITCH, NUMBER -> FlagValues.scalar(last);
            case TEXT -> last;
            case NAMES -> FlagValues.names(texts);
            case SWITCH_OR_NAMES -> FlagValues.scalar(last) instanceof Boolean on ? on : FlagValues.names(texts);
            case NODES -> FlagValues.names(texts).stream().map(GivenNode::new).toList();
            case MAP -> FlagValues.mapOrText(flag, texts);
        };
    }

    private static boolean isSwitch(Key key) {
        return key.kind() == Kind.SWITCH || key.kind() == Kind.SWITCH_OR_NAMES;
    }

    private static String label(Kind kind) {
        return switch (kind) {
            case SWITCH -> "false";
            case NUMBER -> "N";
            case TEXT -> "TEXT";
            case NAMES, SWITCH_OR_NAMES -> "A,B";
            case NODES -> "ID,ID";
            case MAP -> "A=1,B=2";
        };
    }

    private static String asFlag(MatchResult match) {
        if (match.group(1) != null) {
            return "flag " + flag(match.group(1));
        }
        return match.group(2) != null ? flag(match.group(2)) + " " : flag(match.group(3));
    }
}
