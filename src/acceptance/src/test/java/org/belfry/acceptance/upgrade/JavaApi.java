package org.belfry.acceptance.upgrade;

import static java.util.stream.Collectors.joining;

import jakarta.ejb.ApplicationException;
import java.io.IOException;
import java.io.ObjectStreamClass;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.belfry.acceptance.harness.Unchecked;

/**
 * Lists a Java API as lines of text, each a fact that a compiled or a recompiled program may rely on. A later version
 * is compatible if it has every line, and asks the implementers of the released types for no further method.
 */
final class JavaApi {
    private static final List<String> PACKAGES = List.of("org.belfry", "org.belfry.client");

    /** Not public, but applications may have serialized them, so their names and fields stay. */
    private static final List<String> SERIAL_FORMS = List.of(
            "org.belfry.CommonBaseEvent$SerialForm",
            "org.belfry.EventPart",
            "org.belfry.internal.helper.JndiObjects$Port",
            "org.belfry.internal.helper.Received");

    private static final String ABSTRACT = ": must implement ";

    private final SortedSet<String> facts = new TreeSet<>();

    private JavaApi() {}

    /** The API in these jars or class directories. */
    static SortedSet<String> of(Path... classPath) throws IOException {
        JavaApi api = new JavaApi();
        try (URLClassLoader loader = loader(classPath)) {
            for (Path entry : classPath) {
                for (String name : classNames(entry)) {
                    Class<?> type = Unchecked.get(() -> Class.forName(name, false, loader));
                    if (isAccessible(type)) {
                        api.addType(type);
                    }
                    if (isAccessible(type) || SERIAL_FORMS.contains(name)) {
                        api.addSerialForm(type);
                    }
                }
            }
        }
        return api.facts;
    }

    /** What in the present API breaks programs that were written against the released one. */
    static List<String> breaks(Set<String> released, Set<String> present) {
        Stream<String> lost = released.stream()
                .filter(fact -> !present.contains(fact) && !fact.contains(ABSTRACT))
                .map(fact -> "Removed or changed: " + fact);
        Stream<String> demanded = present.stream()
                .filter(fact -> !released.contains(fact) && fact.contains(ABSTRACT))
                .filter(fact -> released.contains(fact.substring(0, fact.indexOf(':')) + ": can be extended"))
                .map(fact -> "Needs a default: " + fact);
        return Stream.concat(lost, demanded).toList();
    }

    private void addType(Class<?> type) {
        String kind = type.isInterface() ? "interface" : type.isEnum() ? "enum" : type.isRecord() ? "record" : "class";
        add(type, "is a " + visibility(type.getModifiers()) + kind + typeParameters(type.getTypeParameters()));
        if (!Modifier.isFinal(type.getModifiers()) && !type.isSealed()) {
            add(type, "can be extended");
        }
        if (type.isRecord()) {
            add(
                    type,
                    "has the components "
                            + Stream.of(type.getRecordComponents())
                                    .map(RecordComponent::getName)
                                    .toList());
        }
        ApplicationException exception = type.getAnnotation(ApplicationException.class);
        if (exception != null) {
            add(type, "is an application exception with rollback = " + exception.rollback());
        }
        addSupertypes(type, type);

        if (!Modifier.isAbstract(type.getModifiers())) {
            Stream.of(type.getDeclaredConstructors())
                    .filter(constructor -> isVisible(constructor.getModifiers()))
                    .forEach(constructor -> add(type, signature(constructor)));
        }
        Stream.concat(Stream.of(type.getMethods()), Stream.of(type.getDeclaredMethods()))
                .filter(method -> isVisible(method.getModifiers()) && !method.isSynthetic() && isOwn(method))
                .forEach(method -> addMethod(type, method));
        Stream.concat(Stream.of(type.getFields()), Stream.of(type.getDeclaredFields()))
                .filter(field -> isVisible(field.getModifiers()))
                .forEach(field -> addField(type, field));
    }

    private void addSupertypes(Class<?> type, Class<?> level) {
        List<Type> direct = new ArrayList<>(List.of(level.getGenericInterfaces()));
        if (level.getSuperclass() != null && level.getSuperclass() != Object.class) {
            direct.add(level.getGenericSuperclass());
        }
        for (Type supertype : direct) {
            Class<?> raw = supertype instanceof ParameterizedType generic
                    ? (Class<?>) generic.getRawType()
                    : (Class<?>) supertype;
            if (isVisible(raw.getModifiers())) {
                add(type, "is a " + supertype.getTypeName());
            }
            if (!isOfJdk(raw)) {
                addSupertypes(type, raw);
            }
        }
    }

    private void addMethod(Class<?> type, Method method) {
        add(type, signature(method));
        if (Modifier.isAbstract(method.getModifiers())) {
            facts.add(type.getName() + ABSTRACT + method.getName() + parameters(method));
        }
    }

    /** The compiler copies a constant into the programs that use it, so its value stays too. */
    private void addField(Class<?> type, Field field) {
        boolean constant = Modifier.isStatic(field.getModifiers())
                && (field.getType().isPrimitive() || field.getType() == String.class);
        String value = constant ? " = '" + Unchecked.get(() -> field.get(null)) + "'" : "";
        add(
                type,
                Modifier.toString(field.getModifiers()) + " "
                        + field.getGenericType().getTypeName() + " " + field.getName() + value);
    }

    private void addSerialForm(Class<?> type) {
        ObjectStreamClass form = ObjectStreamClass.lookup(type);
        if (form != null && !type.isInterface() && !type.isEnum()) {
            add(type, "has the serial version " + form.getSerialVersionUID());
            Stream.of(form.getFields())
                    .forEach(field -> add(type, "serializes " + field.getType().getTypeName() + " " + field.getName()));
        }
    }

    private void add(Class<?> type, String fact) {
        facts.add(type.getName() + ": " + fact.replace("java.lang.", ""));
    }

    private static String signature(Executable member) {
        String name = member instanceof Method method
                ? method.getGenericReturnType().getTypeName() + " " + method.getName()
                : "new";
        List<String> checked = Stream.of(member.getExceptionTypes())
                .filter(thrown -> !RuntimeException.class.isAssignableFrom(thrown))
                .map(Class::getName)
                .sorted()
                .toList();
        return (visibility(member.getModifiers())
                        + (Modifier.isStatic(member.getModifiers()) ? "static " : "")
                        + (typeParameters(member.getTypeParameters()) + " ").stripLeading()
                        + name
                        + parameters(member))
                + (checked.isEmpty() ? "" : " throws " + checked);
    }

    private static String parameters(Executable member) {
        String list = Stream.of(member.getGenericParameterTypes())
                .map(Type::getTypeName)
                .collect(joining(", "))
                .replace("java.lang.", "");
        return "(" + (member.isVarArgs() ? list.replaceFirst("\\[]$", "...") : list) + ")";
    }

    private static String typeParameters(TypeVariable<?>[] variables) {
        return variables.length == 0
                ? ""
                : Stream.of(variables)
                        .map(variable -> variable.getName() + " extends "
                                + Stream.of(variable.getBounds())
                                        .map(Type::getTypeName)
                                        .collect(joining(" & ")))
                        .collect(joining(", ", "<", ">"));
    }

    private static String visibility(int modifiers) {
        return Modifier.isPublic(modifiers) ? "public " : "protected ";
    }

    /** What the JDK's own supertypes implement depends on the JDK, and every class has the methods of Object. */
    private static boolean isOwn(Method method) {
        return (!isOfJdk(method.getDeclaringClass()) || Modifier.isAbstract(method.getModifiers()))
                && !Set.of("equals(Object)", "hashCode()", "toString()")
                        .contains(method.getName() + parameters(method));
    }

    private static boolean isOfJdk(Class<?> type) {
        return type.getName().startsWith("java.");
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }

    private static boolean isAccessible(Class<?> type) {
        return PACKAGES.contains(type.getPackageName())
                && isVisible(type.getModifiers())
                && (type.getEnclosingClass() == null || isAccessible(type.getEnclosingClass()));
    }

    private static List<String> classNames(Path entry) throws IOException {
        try (FileSystem jar = Files.isDirectory(entry) ? null : FileSystems.newFileSystem(entry)) {
            Path root = jar == null ? entry : jar.getPath("/");
            try (Stream<Path> files = Files.walk(root)) {
                return files.map(file -> root.relativize(file).toString())
                        .filter(name -> name.endsWith(".class"))
                        .map(name -> name.replaceFirst("\\.class$", "").replace('/', '.'))
                        .filter(name ->
                                SERIAL_FORMS.contains(name) || PACKAGES.contains(name.replaceFirst("\\.[^.]*$", "")))
                        .toList();
            }
        }
    }

    /** Takes Belfry's classes only from this class path, and libraries from the tests'. */
    private static URLClassLoader loader(Path... classPath) {
        ClassLoader libraries = new ClassLoader(JavaApi.class.getClassLoader()) {
            @Override
            protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
                if (name.startsWith("org.belfry.")) {
                    throw new ClassNotFoundException(name);
                }
                return super.loadClass(name, resolve);
            }
        };
        URL[] urls = Stream.of(classPath)
                .map(entry -> Unchecked.get(() -> entry.toUri().toURL()))
                .toArray(URL[]::new);
        return new URLClassLoader(urls, libraries);
    }
}
