package org.neo4jitem.benchmark.speed;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.neo4jitem.benchmark.speed.Sample.Usage;

/** Reads the phase times and the peak of native memory from the lines that one call logged. */
final class ProcedureLog {
    private static final Pattern PHASE = Pattern.compile(": ([^:\\n]+) took (\\d+) ms");
    private static final Pattern PEAK = Pattern.compile("finished in \\d+ ms, peak (\\d+) bytes");

    private ProcedureLog() {}

    static Usage parse(String log) {
        Map<String, Double> phases = new LinkedHashMap<>();
        PHASE.matcher(log)
                .results()
                .forEach(line -> phases.merge(line.group(1), Double.valueOf(line.group(2)), Double::sum));
        Matcher peak = PEAK.matcher(log);
        if (phases.isEmpty() || !peak.find()) {
            throw new IllegalStateException("Found no phase times or no peak memory in this log:\n" + log);
        }
        return new Usage(phases, Double.parseDouble(peak.group(1)));
    }
}
