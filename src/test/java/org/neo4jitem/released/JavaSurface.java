package org.neo4jitem.released;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toCollection;
import static java.util.stream.Collectors.toSet;

import com.tngtech.archunit.core.domain.JavaClass;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.neo4jitem.testing.MainClasses;

/**
 * What a Java program can rely on, as one line for each fact. The facts are chosen so that a compatible change only
 * adds lines, and any other takes one away. What is marked internal has none, nor has a member that names such a type.
 */
final class JavaSurface {
    private static final String ROOT = "org.neo4jitem";
    private static final String SEPARATOR = ": ";

    private JavaSurface() {}

    static SortedSet<String> ofPlugin() {
        return of(MainClasses.ALL.stream().<Class<?>>map(JavaClass::reflect).toList());
    }

    static SortedSet<String> of(Collection<Class<?>> types) {
        Set<String> internal = types.stream()
                .filter(JavaSurface::isInternal)
                .map(Class::getName)
                .collect(toSet());
        return types.stream()
                .filter(JavaSurface::isVisible)
                .flatMap(type -> facts(type).stream().map(fact -> type.getName() + SEPARATOR + fact))
                .filter(line -> Arrays.stream(line.split("[^\\w.$]+|\\.{3}")).noneMatch(internal::contains))
                .map(line -> line.replace(ROOT + ".", "").replaceAll("java\\.lang\\.(?=[A-Z])", ""))
                .collect(toCollection(TreeSet::new));
    }

    /** The type that a line is about, as in {@code cover.Cover} or {@code detection.Settings$Expansion}. */
    static String typeOf(String line) {
        return line.substring(0, line.indexOf(SEPARATOR));
    }

    private static List<String> facts(Class<?> type) {
        List<String> facts = new ArrayList<>();
        facts.add(modifiers(type.getModifiers() & ~Modifier.FINAL) + kind(type) + variables(type.getTypeParameters()));
        boolean extensible = isExtensible(type);
        if (extensible) {
            facts.add("a subtype must implement " + abstractMethods(type));
        }
        if (!Modifier.isAbstract(type.getModifiers())) {
            offered(type.getDeclaredConstructors()).forEach(each -> facts.add(signature(each, "new", false)));
        } else if (extensible) {
            offered(type.getDeclaredConstructors()).forEach(each -> facts.add(signature(each, "super", false)));
        }
        for (Class<?> owner : lineage(type).toList()) {
            supertypes(owner).forEach(parent -> facts.add("is a " + parent.getTypeName()));
            offered(owner.getDeclaredFields()).forEach(field -> facts.add(signature(field)));
            offered(owner.getDeclaredMethods()).forEach(method -> facts.add(signature(method, extensible)));
        }
        return facts;
    }

    private static String kind(Class<?> type) {
        if (type.isInterface()) {
            return type.isAnnotation() ? "@interface" : "interface";
        }
        return type.isEnum() ? "enum" : type.isRecord() ? "record" : "class";
    }

    private static boolean isExtensible(Class<?> type) {
        return !Modifier.isFinal(type.getModifiers())
                && !type.isSealed()
                && (type.isInterface()
                        || offered(type.getDeclaredConstructors()).findAny().isPresent());
    }

    /** Internal ones count too: a user's subtype would lack them all the same. */
    private static List<String> abstractMethods(Class<?> type) {
        Stream<Method> notPublic = lineage(type)
                .flatMap(owner -> Arrays.stream(owner.getDeclaredMethods()))
                .filter(method -> !Modifier.isPublic(method.getModifiers()));
        return Stream.concat(Arrays.stream(type.getMethods()), notPublic)
                .filter(method -> Modifier.isAbstract(method.getModifiers()))
                .map(method -> method.getName() + list("(", method.getParameterTypes(), ")"))
                .distinct()
                .sorted()
                .toList();
    }

    /** The type and its supertypes, to which a member may move. The JDK's differ by version, and are left out. */
    private static Stream<Class<?>> lineage(Class<?> type) {
        return Stream.concat(
                Stream.of(type),
                parents(type)
                        .filter(parent -> parent.getClassLoader() == type.getClassLoader())
                        .flatMap(JavaSurface::lineage));
    }

    private static Stream<Class<?>> parents(Class<?> type) {
        return Stream.concat(Stream.ofNullable(type.getSuperclass()), Arrays.stream(type.getInterfaces()));
    }

    private static Stream<Type> supertypes(Class<?> type) {
        Set<String> visible = parents(type)
                .filter(parent -> isVisible(parent)
                        && !Set.of(Object.class, Record.class, Enum.class).contains(parent))
                .map(Class::getName)
                .collect(toSet());
        return Stream.concat(Stream.ofNullable(type.getGenericSuperclass()), Arrays.stream(type.getGenericInterfaces()))
                .filter(parent -> visible.contains(parent.getTypeName().replaceAll("<.*", "")));
    }

    private static <M extends Member & AnnotatedElement> Stream<M> offered(M[] members) {
        return Arrays.stream(members)
                .filter(member -> isVisible(member.getModifiers()) && !member.isSynthetic() && !isMarked(member));
    }

    private static String signature(Field field) {
        return modifiers(field.getModifiers()) + field.getGenericType().getTypeName() + " " + field.getName();
    }

    private static String signature(Method method, boolean extensible) {
        return signature(method, method.getGenericReturnType().getTypeName() + " " + method.getName(), extensible);
    }

    private static String signature(Executable member, String name, boolean extensible) {
        String parameters = list("(", member.getGenericParameterTypes(), ")");
        return modifiers(extensible ? member.getModifiers() : member.getModifiers() & ~Modifier.FINAL)
                + (variables(member.getTypeParameters()) + " " + name).strip()
                + (member.isVarArgs() ? parameters.replaceAll("\\[]\\)$", "...)") : parameters)
                + (member.getExceptionTypes().length == 0 ? "" : list(" throws ", member.getExceptionTypes(), ""));
    }

    private static String modifiers(int modifiers) {
        String text = Modifier.toString(modifiers & (Modifier.PROTECTED | Modifier.STATIC | Modifier.FINAL));
        return text.isEmpty() ? "" : text + " ";
    }

    private static String variables(TypeVariable<?>[] variables) {
        return variables.length == 0
                ? ""
                : Arrays.stream(variables)
                        .map(variable -> variable.getName() + list(" extends ", variable.getBounds(), ""))
                        .collect(joining(", ", "<", ">"));
    }

    private static String list(String before, Type[] types, String after) {
        return Arrays.stream(types).map(Type::getTypeName).collect(joining(", ", before, after));
    }

    private static boolean isVisible(Class<?> type) {
        Class<?> outer = type.getEnclosingClass();
        return isVisible(type.getModifiers()) && (outer == null || isVisible(outer));
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }

    private static boolean isInternal(Class<?> type) {
        return isMarked(type) || (type.getEnclosingClass() != null && isInternal(type.getEnclosingClass()));
    }

    /** By name, so that this class also runs on a release that is older than the mark. */
    private static boolean isMarked(AnnotatedElement element) {
        return Arrays.stream(element.getDeclaredAnnotations())
                .anyMatch(mark -> mark.annotationType().getName().equals(ROOT + ".annotation.Internal"));
    }
}
