package org.neo4jitem.cli;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.locks.LockSupport;

/**
 * Hands a search to a second JVM, whose compiler is set for a short life. The usual settings suit a server: on two
 * processors, compiling by them takes as long as searching a million edges does. A jar cannot set them for itself.
 */
final class Relaunch {
    /** With more, the compiler takes little from the search. */
    static final int MOST_PROCESSORS = 4;

    private static final List<String> SETTINGS = List.of(
            "-XX:+IgnoreUnrecognizedVMOptions",
            "-XX:+UseSerialGC",
            // Less inlining and unrolling halve the compiler's work.
            "-XX:FreqInlineSize=100",
            "-XX:InlineSmallCode=700",
            "-XX:LoopOptsCount=5",
            "-XX:LoopUnrollLimit=0",
            // Each phase takes branches that the last did not, and would throw away code that bet against them.
            "-XX:PerMethodTrapLimit=0",
            "-XX:PerBytecodeTrapLimit=0",
            // Most loops run only once, so they leave the interpreter early, however busy the compiler is.
            "-XX:Tier3BackEdgeThreshold=7000",
            "-XX:Tier4BackEdgeThreshold=15000",
            "-XX:Tier3DelayOn=100",
            "-XX:Tier3LoadFeedback=100",
            "-XX:Tier4LoadFeedback=100");

    /** What these hold is among the first JVM's options. */
    private static final List<String> OPTION_VARIABLES =
            List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS");

    private static final String PARENT = "neo4jitem.parent";
    private static final long WATCH_NANOS = 100_000_000;
    private static final int KILLED = 137;

    private Relaunch() {}

    /** The second JVM's exit code; empty if this one is to do the work. */
    static OptionalInt run(List<String> arguments) {
        Long parent = Long.getLong(PARENT);
        if (parent != null) {
            endWith(parent);
            return OptionalInt.empty();
        }
        if (!suitsThisMachine() || !suits(arguments)) {
            return OptionalInt.empty();
        }
        List<String> options = ManagementFactory.getRuntimeMXBean().getInputArguments();
        return areOrdinary(options) ? start(options, arguments) : OptionalInt.empty();
    }

    /** A new process gets no open files but the standard three, and no argument that this one could not decode. */
    private static boolean suits(List<String> arguments) {
        return !arguments.isEmpty()
                && List.of("detect", "predict").contains(arguments.get(0))
                && arguments.stream()
                        .noneMatch(each ->
                                each.contains("/dev/fd/") || each.contains("/proc/") || each.contains("\ufffd"));
    }

    /** Whoever sets more than memory and system properties has chosen the JVM that they want. */
    static boolean areOrdinary(List<String> options) {
        return options.stream().allMatch(option -> option.matches("-Xm[sx].*|-Xss.*|-D(?!com\\.sun\\.management).*"));
    }

    /** Windows would change the quotes in an argument. */
    private static boolean suitsThisMachine() {
        return Runtime.getRuntime().availableProcessors() <= MOST_PROCESSORS
                && File.separatorChar == '/'
                && System.getProperty("java.vm.name", "").contains("Server VM")
                && ModuleLayer.boot().findModule("java.management").isPresent()
                && Main.class.getClassLoader() == ClassLoader.getSystemClassLoader();
    }

    private static OptionalInt start(List<String> options, List<String> arguments) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(SETTINGS);
        command.addAll(options);
        command.add("-D" + PARENT + "=" + ProcessHandle.current().pid());
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
        command.addAll(arguments);
        ProcessBuilder builder = new ProcessBuilder(command).inheritIO();
        OPTION_VARIABLES.forEach(builder.environment()::remove);
        Process child;
        try {
            child = builder.start();
        } catch (IOException refused) {
            return OptionalInt.empty();
        }
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            child.toHandle().destroy();
            child.onExit().join();
        }));
        return OptionalInt.of(child.onExit().join().exitValue());
    }

    /**
     * A parent that is killed outright cannot pass that on. It counts as alive until it is reaped, but loses its
     * children.
     */
    private static void endWith(long parent) {
        Optional<ProcessHandle> first = ProcessHandle.current().parent();
        Thread watch = new Thread(() -> {
            while (ProcessHandle.of(parent).isPresent()
                    && ProcessHandle.current().parent().equals(first)) {
                LockSupport.parkNanos(WATCH_NANOS);
            }
            System.exit(KILLED);
        });
        watch.setDaemon(true);
        watch.start();
    }
}
