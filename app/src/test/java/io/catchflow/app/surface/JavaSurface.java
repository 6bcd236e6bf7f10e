package io.catchflow.app.surface;

import static java.util.stream.Collectors.joining;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.avro.specific.AvroGenerated;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;

/** What is public in some classes, and not marked as internal. A ? marks what may be null. */
record JavaSurface(JavaClasses classes) {
  /** Of a generated record. Its constructors change with each new field, and so are left out. */
  private static final Pattern OF_RECORD =
      Pattern.compile(
          "newBuilder\\(\\)|[A-Z_]+|get(?!Schema|ClassSchema|SpecificData|..coder)\\w+\\(\\)");

  private static final Pattern OF_BUILDER = Pattern.compile("build\\(\\)|set\\w+(?<!Builder)\\(.*");

  List<String> lines() {
    List<String> lines = new ArrayList<>();
    types().forEach(type -> describe(type, lines));
    types().flatMap(JavaSurface::members).map(JavaSurface::signature).forEach(lines::add);
    return lines.stream().map(JavaSurface::shortened).toList();
  }

  /**
   * The promised members whose signatures name a type that is not promised, the JDK's or Avro's.
   */
  List<String> leaks() {
    return types()
        .flatMap(JavaSurface::members)
        .filter(member -> !member.getAllInvolvedRawTypes().stream().allMatch(this::mayBeShown))
        .map(JavaMember::getFullName)
        .toList();
  }

  private Stream<JavaClass> types() {
    return classes.stream().filter(JavaSurface::isPromised);
  }

  private boolean mayBeShown(JavaClass type) {
    return classes.contain(type.getName())
        ? isPromised(type)
        : type.isPrimitive() || type.getName().matches("(java|org\\.apache\\.avro)\\..*");
  }

  private static boolean isPromised(JavaClass type) {
    return type.getModifiers().contains(JavaModifier.PUBLIC)
        && !type.isAnnotatedWith(ApiStatus.Internal.class)
        && !type.getPackage().isAnnotatedWith(ApiStatus.Internal.class)
        && type.getEnclosingClass().map(JavaSurface::isPromised).orElse(true);
  }

  private static Stream<JavaMember> members(JavaClass type) {
    return type.getMembers().stream()
        .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
        .filter(member -> !member.getModifiers().contains(JavaModifier.SYNTHETIC))
        .filter(member -> !member.isAnnotatedWith(ApiStatus.Internal.class))
        .filter(member -> !member.getName().matches("equals|hashCode|toString|values|valueOf"))
        .filter(member -> !type.isAnnotatedWith(AvroGenerated.class) || isUsualInAvro(member));
  }

  private static boolean isUsualInAvro(JavaMember member) {
    JavaClass type = member.getOwner();
    String name = member.getFullName().substring(type.getName().length() + 1);
    return (type.isNestedClass() ? OF_BUILDER : OF_RECORD).matcher(name).matches();
  }

  private void describe(JavaClass type, List<String> lines) {
    Class<?> real = type.reflect();
    String name = real.getName();
    String kind = real.isInterface() ? "interface" : Modifier.toString(real.getModifiers());
    lines.add(name + bounds(real.getTypeParameters()) + " is " + kind);
    Stream.concat(type.getRawInterfaces().stream(), type.getRawSuperclass().stream())
        .filter(above -> classes.contain(above.getName()) && isPromised(above))
        .forEach(above -> lines.add(name + " is a " + above.getName()));
    // One line each, since another method breaks an implementation, and another subtype a switch.
    if (real.isSealed()) {
      Stream<String> subtypes = Stream.of(real.getPermittedSubclasses()).map(Class::getSimpleName);
      lines.add(name + " permits " + subtypes.sorted().toList());
    } else if (Modifier.isAbstract(real.getModifiers())) {
      Stream<Method> open =
          Stream.of(real.getMethods()).filter(it -> Modifier.isAbstract(it.getModifiers()));
      lines.add(name + " asks for " + open.map(Method::getName).sorted().toList());
    }
    // To swap two components of one type changes no signature.
    RecordComponent[] components = real.getRecordComponents();
    for (int i = 0; components != null && i < components.length; i++) {
      lines.add("%s component %02d is %s".formatted(name, i + 1, components[i].getName()));
    }
  }

  private static String signature(JavaMember member) {
    String start = member.getOwner().getName() + "." + member.getName();
    String end = member.getModifiers().contains(JavaModifier.STATIC) ? ", static" : "";
    if (member.reflect() instanceof Field field) {
      return start + ": " + name(field.getAnnotatedType()) + end;
    }
    Executable code = (Executable) member.reflect();
    String parameters =
        Stream.of(code.getAnnotatedParameterTypes()).map(JavaSurface::name).collect(joining(", "));
    String result = code instanceof Method ? ": " + name(code.getAnnotatedReturnType()) : "";
    String generatedNull =
        member.isAnnotatedWith(org.jetbrains.annotations.Nullable.class) ? "?" : "";
    String thrown =
        Stream.of(code.getExceptionTypes())
            .map(it -> ", throws " + it.getName())
            .collect(joining());
    return "%s%s(%s)%s%s%s%s"
        .formatted(
            start,
            bounds(code.getTypeParameters()),
            parameters,
            result,
            generatedNull,
            end,
            thrown);
  }

  private static String name(AnnotatedType type) {
    return type.getType().getTypeName() + (type.isAnnotationPresent(Nullable.class) ? "?" : "");
  }

  private static String bounds(TypeVariable<?>[] variables) {
    return Stream.of(variables)
        .map(
            variable ->
                Stream.of(variable.getBounds())
                    .map(Type::getTypeName)
                    .collect(joining(" & ", "<" + variable.getName() + " extends ", ">")))
        .collect(joining());
  }

  private static String shortened(String line) {
    return line.replaceAll("io\\.catchflow\\.|java\\.(lang|util)\\.", "");
  }
}
