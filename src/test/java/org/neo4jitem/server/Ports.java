package org.neo4jitem.server;

import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;

/** Finds and checks ports on the loopback address, the only one that this project's servers listen on. */
public final class Ports {
    public static final String HOST = "127.0.0.1";

    private Ports() {}

    /** Ports that are free now, all different. */
    public static int[] free(int count) throws IOException {
        ServerSocket[] held = new ServerSocket[count];
        int[] ports = new int[count];
        for (int i = 0; i < count; i++) {
            held[i] = listen(0);
            ports[i] = held[i].getLocalPort();
        }
        for (ServerSocket socket : held) {
            socket.close();
        }
        return ports;
    }

    public static boolean isFree(int port) throws IOException {
        try {
            listen(port).close();
            return true;
        } catch (BindException e) {
            return false;
        }
    }

    private static ServerSocket listen(int port) throws IOException {
        return new ServerSocket(port, 1, InetAddress.getByName(HOST));
    }
}
