package org.neo4jitem.testing;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.Map;
import java.util.function.Function;

/** Makes one of Neo4j's objects behave as it would on another server, or for another user. */
public final class Altered {
    private Altered() {}

    /** An object of just this interface that passes every call on to the real one, except the methods named. */
    public static <T> T of(Class<T> type, T real, Map<String, Function<Object[], Object>> methods) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> {
                    Function<Object[], Object> replacement = methods.get(method.getName());
                    try {
                        return replacement == null ? method.invoke(real, arguments) : replacement.apply(arguments);
                    } catch (InvocationTargetException e) {
                        throw e.getCause();
                    }
                }));
    }
}
