package io.catchflow.app;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.catchflow");

  @Test
  void dependenciesPointOneWay() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("app")
        .definedBy("io.catchflow.app..")
        .layer("routes")
        .definedBy("io.catchflow.routes..")
        .layer("processors")
        .definedBy("io.catchflow.processors..")
        .layer("models")
        .definedBy("io.catchflow.models..")
        .layer("schemas")
        .definedBy("io.catchflow.schemas..")
        .whereLayer("app")
        .mayNotBeAccessedByAnyLayer()
        .whereLayer("routes")
        .mayOnlyBeAccessedByLayers("app")
        .whereLayer("processors")
        .mayOnlyBeAccessedByLayers("app", "routes")
        .whereLayer("models")
        .mayNotAccessAnyLayer()
        .whereLayer("schemas")
        .mayNotAccessAnyLayer()
        .check(PRODUCT);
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
  void theStagesKnowNeitherCamelNorKafka() {
    noClasses()
        .that()
        .resideInAPackage("io.catchflow.processors..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.camel..", "org.apache.kafka..")
        .check(PRODUCT);
  }

  @Test
  void packagesAreNamedForASubjectAndFormNoCycle() {
    classes().should().resideOutsideOfPackages("..util..", "..common..", "..impl..").check(PRODUCT);
    slices().matching("io.catchflow.(*).(*)..").should().beFreeOfCycles().check(PRODUCT);
  }
}
