package io.catchflow.app.settings;

import io.catchflow.app.console.Console;
import io.catchflow.processors.refusal.UsageException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The settings file, under the environment, under the flags. */
public final class SettingSources {
  private record Given(Setting<?> setting, String text, String flag) {}

  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "The settings file. Default: catchflow.properties, here or by the launcher.")
  private @Nullable Path file;

  @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Overrides one setting.")
  private Map<String, String> overrides = new LinkedHashMap<>();

  private final List<Given> given = new ArrayList<>();

  /** Adds a command's own flag, if the user gave it. */
  public SettingSources with(Setting<?> setting, @Nullable String text, String flag) {
    if (text != null) {
      given.add(new Given(setting, text, flag));
    }
    return this;
  }

  public boolean has(Setting<?> setting) {
    return given.stream().anyMatch(flag -> flag.setting().equals(setting));
  }

  /** Reads every source. A flag for a setting that the command does not use is an error. */
  public Settings resolve(Console console, Predicate<Setting<?>> used) throws IOException {
    overrides.forEach((key, text) -> with(Settings.named(key, "--set"), text, "--set"));
    Settings settings = new Settings();
    Optional<Path> found = settingsFile(console);
    if (found.isPresent()) {
      settings.readFile(found.get());
    }
    settings.readEnvironment(console.environment());
    for (Given flag : given) {
      if (!used.test(flag.setting())) {
        throw new UsageException(
            flag.flag() + ": this command has no use for " + flag.setting().key());
      }
      if (given.stream().filter(other -> other.setting().equals(flag.setting())).count() > 1) {
        throw new UsageException(flag.setting().key() + " is set by two flags");
      }
      settings.set(flag.setting(), flag.text(), flag.flag());
    }
    return settings;
  }

  private Optional<Path> settingsFile(Console console) {
    if (file != null && !Files.isRegularFile(file)) {
      throw new UsageException("--config: " + file + " is not a file");
    }
    return Optional.ofNullable(file)
        .or(() -> console.settingsFiles().stream().filter(Files::isRegularFile).findFirst());
  }
}
