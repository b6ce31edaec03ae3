package org.neo4jitem.benchmark.speed;

import java.io.IOException;
import java.io.InputStream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Loads a second copy of the project's classes, in which each read of an arc calls {@link ArcReads#count} first. So the
 * product's loops need no counters. Prefetches do not count.
 */
final class CountingLoader extends ClassLoader {
    CountingLoader() {
        super(CountingLoader.class.getClassLoader());
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        if (!name.startsWith("org.neo4jitem.") || name.equals(ArcReads.class.getName())) {
            return super.loadClass(name, resolve);
        }
        synchronized (getClassLoadingLock(name)) {
            Class<?> loaded = findLoadedClass(name);
            return loaded == null ? define(name) : loaded;
        }
    }

    private Class<?> define(String name) throws ClassNotFoundException {
        try (InputStream code = getResourceAsStream(name.replace('.', '/') + ".class")) {
            ClassWriter writer = new ClassWriter(0);
            new ClassReader(code).accept(new Counting(name.substring(name.lastIndexOf('.') + 1), writer), 0);
            byte[] counting = writer.toByteArray();
            return defineClass(name, counting, 0, counting.length);
        } catch (IOException e) {
            throw new ClassNotFoundException(name, e);
        }
    }

    private static final class Counting extends ClassVisitor {
        private final String caller;

        Counting(String caller, ClassVisitor next) {
            super(Opcodes.ASM9, next);
            this.caller = caller;
        }

        @Override
        public MethodVisitor visitMethod(int access, String name, String type, String signature, String[] thrown) {
            return new MethodVisitor(api, super.visitMethod(access, name, type, signature, thrown)) {
                @Override
                public void visitMethodInsn(int opcode, String owner, String called, String calledType, boolean open) {
                    if (readsArc(name, owner.substring(owner.lastIndexOf('/') + 1) + "." + called)) {
                        super.visitMethodInsn(
                                Opcodes.INVOKESTATIC, Type.getInternalName(ArcReads.class), "count", "()V", false);
                    }
                    super.visitMethodInsn(opcode, owner, called, calledType, open);
                }
            };
        }

        /** Louvain has lists of its own, and the paper's steps go by the edges' numbers too. */
        private boolean readsArc(String method, String called) {
            return switch (called) {
                case "Graph.neighbour", "Graph.edge" -> !caller.equals("Lookahead");
                case "IntLists.get" -> caller.equals("LocalMoves$Mover") || method.equals("tallyOutside");
                default -> false;
            };
        }
    }
}
