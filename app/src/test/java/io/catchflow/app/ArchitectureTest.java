package io.catchflow.app;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.catchflow");

  /** Nothing uses the app, which may use all the others. */
  private static final Map<String, List<String>> MAY_USE =
      Map.of(
          "schemas", List.of(),
          "models", List.of(),
          "processors", List.of("schemas", "models"),
          "readers", List.of("schemas", "models", "processors"),
          "routes", List.of("schemas", "models", "processors", "readers"),
          "studies", List.of("schemas", "models", "processors", "readers"),
          "app", List.of("schemas", "models", "processors", "readers", "routes", "studies"));

  @Test
  void dependenciesPointOneWay() {
    MAY_USE.forEach(
        (module, used) ->
            noClasses()
                .that()
                .resideInAPackage(packages(module))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                    MAY_USE.keySet().stream()
                        .filter(other -> !other.equals(module) && !used.contains(other))
                        .map(ArchitectureTest::packages)
                        .toArray(String[]::new))
                .check(PRODUCT));
  }

  private static String packages(String module) {
    return "io.catchflow." + module + "..";
  }

  @Test
  void theScienceKnowsNoMessagingAndNoFiles() {
    noClasses()
        .that()
        .resideInAPackage("io.catchflow.models..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.apache.camel..",
            "org.apache.kafka..",
            "org.apache.avro..",
            "java.nio.file..",
            "java.net..")
        .check(PRODUCT);
  }

  @Test
  void theStagesReadersAndStudiesKnowNeitherCamelNorKafka() {
    noClasses()
        .that()
        .resideInAnyPackage(packages("processors"), packages("readers"), packages("studies"))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.camel..", "org.apache.kafka..")
        .check(PRODUCT);
  }

  @Test
  void theStagesOpenNoFiles() {
    noClasses()
        .that()
        .resideInAPackage(packages("processors"))
        .should()
        .dependOnClassesThat()
        .resideInAPackage("java.nio.file..")
        .check(PRODUCT);
  }

  /** But for the Avro records, some of which mirror a public type of the models. */
  @Test
  void noTwoClassesShareAName() {
    assertThat(PRODUCT)
        .filteredOn(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
        .filteredOn(type -> !type.getPackageName().startsWith("io.catchflow.schemas"))
        .extracting(JavaClass::getSimpleName)
        .doesNotHaveDuplicates();
  }

  @Test
  void packagesAreNamedForASubjectAndFormNoCycle() {
    classes().should().resideOutsideOfPackages("..util..", "..common..", "..impl..").check(PRODUCT);
    slices().matching("io.catchflow.(*).(*)..").should().beFreeOfCycles().check(PRODUCT);
  }
}
