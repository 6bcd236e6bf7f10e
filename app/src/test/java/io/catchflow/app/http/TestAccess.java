package io.catchflow.app.http;

import io.catchflow.app.settings.Settings;

/** Access on a free port of the loopback address. */
public final class TestAccess {
  private TestAccess() {}

  /** With more settings, each as key=value. */
  public static Access of(String... more) {
    Settings settings = new Settings();
    settings.set(Settings.named("http.port", "test"), "0", "test");
    for (String pair : more) {
      String[] parts = pair.split("=", 2);
      settings.set(Settings.named(parts[0], "test"), parts[1], "test");
    }
    return new Access(settings);
  }
}
