package org.neo4jitem.cli;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.memory.ByteText;
import org.neo4jitem.memory.MemoryBudget;

/** Holds a command to {@code --max-memory}. Without a limit the system would end the process, and give no reason. */
final class MaxMemory implements MemoryBudget {
    private static final Pattern AMOUNT = Pattern.compile("(\\d+(?:\\.\\d+)?) ?(?:([kmgt])i?)?b?");
    private static final double SHARE_OF_MACHINE = 0.75;

    private final long limit;
    private long held;

    /** The graph needs more than is allowed. */
    static final class Exceeded extends RuntimeException {
        private static final long serialVersionUID = 1;

        Exceeded(long need, long limit) {
            super("The graph needs more memory than --max-memory, which is " + ByteText.of(limit) + ": "
                    + ByteText.of(need) + " so far. Allow more, or choose a smaller graph.");
        }
    }

    MaxMemory(@Nullable String text) {
        limit = text == null ? ofMachine() : parse(text);
    }

    @Override
    public void reserve(long bytes) {
        if (bytes > limit - held) {
            throw new Exceeded(held + bytes, limit);
        }
        held += bytes;
    }

    @Override
    public void release(long bytes) {
        held -= bytes;
    }

    private static long parse(String text) {
        Matcher amount = AMOUNT.matcher(text.strip().toLowerCase(Locale.ROOT));
        if (!amount.matches()) {
            throw new IllegalArgumentException(
                    "--max-memory must be an amount such as 500m or 4g, but is '" + text + "'.");
        }
        int power = amount.group(2) == null ? 0 : "kmgt".indexOf(amount.group(2)) + 1;
        return Math.round(Double.parseDouble(amount.group(1)) * Math.pow(1024, power));
    }

    private static long ofMachine() {
        try {
            return ManagementFactory.getOperatingSystemMXBean() instanceof OperatingSystemMXBean system
                    ? Math.round(SHARE_OF_MACHINE * system.getTotalMemorySize())
                    : Long.MAX_VALUE;
        } catch (LinkageError runtimeWithoutManagement) {
            return Long.MAX_VALUE;
        }
    }
}
