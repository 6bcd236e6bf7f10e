package io.catchflow.app.settings;

import java.util.ArrayList;
import java.util.List;

/** What a settings file or an environment can rely on. */
public final class SettingSurface {
  private SettingSurface() {}

  /** A method may change its options' defaults, with its version, so those are not listed. */
  public static List<String> lines() {
    List<String> lines = new ArrayList<>();
    for (Setting<?> setting : Keys.all()) {
      lines.add(setting.key() + " is also " + setting.variable());
      if (!Keys.METHOD_OPTIONS.contains(setting)) {
        lines.add(setting.key() + " defaults to '" + setting.defaultText() + "'");
      }
    }
    return lines;
  }
}
