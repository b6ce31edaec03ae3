package org.neo4jitem.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.UnaryOperator;
import org.neo4jitem.server.Ports;

/** Stands on loopback between a client and a test's server, and loses the reply to one commit or alters replies. */
final class LossyProxy implements AutoCloseable {
    /** Bolt's COMMIT, as a chunk. */
    private static final String COMMIT = "\0\2\u00b0\u0012\0\0";

    private final ServerSocket listener = new ServerSocket(0, 1, InetAddress.getByName(Ports.HOST));
    private final AtomicBoolean armed = new AtomicBoolean();
    private final AtomicBoolean losing = new AtomicBoolean();
    private final AtomicBoolean lost = new AtomicBoolean();

    private volatile UnaryOperator<String> alteration = reply -> reply;

    LossyProxy(URI server) throws IOException {
        start(() -> {
            while (true) {
                Socket client = listener.accept();
                Socket upstream = new Socket(Ports.HOST, server.getPort());
                client.setTcpNoDelay(true);
                upstream.setTcpNoDelay(true);
                start(() -> pump(client, upstream, true));
                start(() -> pump(upstream, client, false));
            }
        });
    }

    String address() {
        return "bolt://" + Ports.HOST + ":" + listener.getLocalPort();
    }

    void loseNextReply() {
        armed.set(true);
    }

    /** By a text of the same length. */
    void replaceInReplies(String text, String other) {
        alteration = reply -> reply.replace(text, other);
    }

    boolean hasLostOne() {
        return lost.get();
    }

    @Override
    public void close() throws IOException {
        listener.close();
    }

    private void pump(Socket from, Socket to, boolean towardsServer) throws IOException {
        try (from;
                to) {
            byte[] buffer = new byte[1 << 16];
            for (int count = from.getInputStream().read(buffer);
                    count > 0;
                    count = from.getInputStream().read(buffer)) {
                if (!towardsServer && losing.getAndSet(false)) {
                    lost.set(true);
                    return;
                }
                if (towardsServer && new String(buffer, 0, count, ISO_8859_1).endsWith(COMMIT)) {
                    losing.set(armed.getAndSet(false));
                }
                String bytes = new String(buffer, 0, count, ISO_8859_1);
                to.getOutputStream().write((towardsServer ? bytes : alteration.apply(bytes)).getBytes(ISO_8859_1));
            }
        }
    }

    private interface Work {
        void run() throws IOException;
    }

    private static void start(Work work) {
        Thread thread = new Thread(() -> {
            try {
                work.run();
            } catch (IOException closed) {
                // That is how each of these threads ends.
            }
        });
        thread.setDaemon(true);
        thread.start();
    }
}
