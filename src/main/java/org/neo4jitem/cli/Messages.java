package org.neo4jitem.cli;

import java.util.Collection;
import java.util.regex.Pattern;
import org.neo4jitem.parallel.Monitor;

/** Standard error: progress on a line that is overwritten, if a person watches, and then notes, warnings and errors. */
final class Messages implements Monitor {
    /** Names come from files and servers, and must not steer the terminal or break a line. */
    private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");

    private final Terminal terminal;
    private final boolean quiet;
    private String phase = "";
    private int percent;
    private int shown;

    Messages(Terminal terminal, boolean quiet) {
        this.terminal = terminal;
        this.quiet = quiet;
    }

    void note(String text) {
        if (!quiet) {
            print(text);
        }
    }

    void warn(Collection<String> warnings) {
        warnings.forEach(warning -> print("Warning: " + KeyFlags.reword(warning)));
    }

    void fail(String error) {
        print("Error: " + KeyFlags.reword(error));
    }

    /** Before anything else is written to the terminal. */
    synchronized void endProgress() {
        if (shown > 0) {
            terminal.err().print("\r" + " ".repeat(shown) + "\r");
            terminal.err().flush();
            shown = 0;
        }
    }

    @Override
    public void check() {}

    @Override
    public synchronized void phase(String name) {
        phase = name;
        percent = 0;
        show(name);
    }

    @Override
    public synchronized void progress(double fraction) {
        int now = (int) (100 * fraction);
        if (now != percent) {
            percent = now;
            show(phase + " " + now + "%");
        }
    }

    private void show(String line) {
        if (terminal.watched() && !quiet) {
            terminal.err().print("\r" + line + " ".repeat(Math.max(0, shown - line.length())));
            terminal.err().flush();
            shown = line.length();
        }
    }

    private synchronized void print(String line) {
        endProgress();
        terminal.err().println(CONTROL.matcher(line).replaceAll(" "));
    }
}
