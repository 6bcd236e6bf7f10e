package io.catchflow.app.surface;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The check itself: it must fail on each kind of incompatible change, and on no other. */
public class PromisesTest {
  @TempDir Path folder;

  private Promises promising(List<String> lines, boolean recording) throws IOException {
    return new Promises(Files.write(folder.resolve("listing.txt"), lines), recording);
  }

  private void assertBreaks(List<String> before, List<String> after) throws IOException {
    Promises promises = promising(before, true);
    assertThatThrownBy(() -> promises.check(after)).hasMessageStartingWith("An incompatible");
    assertThat(Files.readAllLines(promises.file())).isEqualTo(before);
  }

  private void assertOnlyAdds(List<String> before, List<String> after) throws IOException {
    Promises promises = promising(before, false);
    assertThatThrownBy(() -> promises.check(after)).hasMessageStartingWith("These are new");
  }

  @Test
  void aLostLineFailsEvenWhileRecordingAndANewOneOnlyUntilItIsRecorded() throws IOException {
    assertBreaks(List.of("a", "b"), List.of("a", "c"));
    assertOnlyAdds(List.of("b"), List.of("b", "a"));

    Promises promises = promising(List.of("b"), true);
    promises.check(List.of("b", "a"));

    assertThat(promises.file()).hasContent("a\nb\n");
    new Promises(promises.file(), false).check(List.of("b", "a"));
  }

  private static List<String> command(OptionSpec.Builder... options) {
    CommandSpec command = CommandSpec.create().name("run");
    List.of(options).forEach(option -> command.addOption(option.build()));
    return CommandSurface.of(command);
  }

  private static OptionSpec.Builder flag(String name) {
    return OptionSpec.builder(name).type(String.class).arity("1");
  }

  @Test
  void aFlagMayBeAddedButNotRequiredRenamedOrMadeASwitch() throws IOException {
    List<String> before = command(flag("--out"));

    assertOnlyAdds(before, command(flag("--out"), flag("--seed")));
    assertBreaks(before, command(flag("--out"), flag("--seed").required(true)));
    assertBreaks(before, command(flag("--output")));
    assertBreaks(before, command(flag("--out").arity("0")));
  }

  private List<String> table(String header) throws IOException {
    Path out = Files.createTempDirectory(folder, "out");
    Files.writeString(out.resolve("status.csv"), header + "\n");
    return FileSurface.of("run", out);
  }

  @Test
  void aNewColumnMustComeLast() throws IOException {
    assertOnlyAdds(table("stock,year"), table("stock,year,area"));
    assertBreaks(table("stock,year"), table("stock,area,year"));
  }

  private static List<String> api(String summary, String parameters, String type)
      throws IOException {
    String document =
        """
        {"paths": {"/s": {"get": {"summary": "%s", "parameters": [%s]}}},
         "components": {"schemas": {"Stock": {"properties": {"name": {"type": "%s"}}}}}}
        """;
    return HttpSurface.routes(
        new ObjectMapper().readTree(document.formatted(summary, parameters, type)));
  }

  @Test
  void aRouteMayGainAParameterOrNewProseButNotLoseOneOrChangeAField() throws IOException {
    String area = "{\"name\": \"area\", \"in\": \"query\"}";
    String year = area.replace("area", "year");
    List<String> before = api("Stocks.", area, "string");

    assertOnlyAdds(before, api("All stocks.", year + "," + area, "string"));
    assertBreaks(before, api("Stocks.", year, "string"));
    assertBreaks(before, api("Stocks.", area, "integer"));
  }

  @Test
  void aMeterMayTakeNewValuesButNotLoseALabel() throws IOException {
    List<String> before = HttpSurface.meters("catchflow_lag{stage=\"clean\"} 1");

    promising(before, false).check(HttpSurface.meters("catchflow_lag{stage=\"fold\"} 2"));
    assertBreaks(before, HttpSurface.meters("catchflow_lag{step=\"clean\"} 1"));
  }

  /** As it was released. The next types are later versions of these two. */
  public record Pair(double low, Double high) {}

  /** With its components swapped. */
  public record Pair2(double high, Double low) {}

  /** With a value that may be absent. */
  public record Pair3(double low, @Nullable Double high) {}

  /** With a new component, and the old constructor. */
  public record Pair4(double low, Double high, int year) {
    public Pair4(double low, Double high) {
      this(low, high, 0);
    }
  }

  /** As it was released. */
  public interface Rule {
    String name();
  }

  /** With more to implement. */
  public interface Rule2 {
    String name();

    String version();
  }

  /** With more to call. */
  public interface Rule3 {
    String name();

    default List<Hidden> parts() {
      return List.of();
    }
  }

  /** Not promised. */
  @ApiStatus.Internal
  public record Hidden() {}

  private static JavaSurface surface(Class<?> type) {
    return new JavaSurface(
        new ClassFileImporter().importClasses(PromisesTest.class, Hidden.class, type));
  }

  private static List<String> java(Class<?> type) {
    return surface(type).lines().stream()
        .map(line -> line.replaceAll("(Pair|Rule)\\d", "$1"))
        .toList();
  }

  @Test
  void aTypeMayGrowButNotChangeForThoseWhoCallOrImplementIt() throws IOException {
    assertBreaks(java(Pair.class), java(Pair2.class));
    assertBreaks(java(Pair.class), java(Pair3.class));
    assertOnlyAdds(java(Pair.class), java(Pair4.class));
    assertBreaks(java(Rule.class), java(Rule2.class));
    assertOnlyAdds(java(Rule.class), java(Rule3.class));
  }

  @Test
  void anInternalTypeIsNotListedAndIsFoundInASignature() {
    assertThat(java(Rule.class)).noneMatch(line -> line.contains("Hidden"));
    assertThat(surface(Rule.class).leaks()).isEmpty();
    assertThat(surface(Rule3.class).leaks()).singleElement().asString().endsWith("parts()");
  }
}
