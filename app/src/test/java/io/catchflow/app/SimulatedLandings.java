package io.catchflow.app;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A made-up series of 20 years, from 2001, that rises and then falls. */
public final class SimulatedLandings {
  public static final int FIRST_YEAR = 2001;
  public static final int LAST_YEAR = 2020;

  private SimulatedLandings() {}

  public static int tonnes(int year) {
    return 1000 - 60 * Math.abs(year - 2010);
  }

  /** Writes the series for each stock, under the header stock,year,tonnes. */
  public static Path write(Path file, String... stocks) throws IOException {
    StringBuilder csv = new StringBuilder("stock,year,tonnes\n");
    for (String stock : stocks) {
      for (int year = FIRST_YEAR; year <= LAST_YEAR; year++) {
        csv.append("%s,%s,%s\n".formatted(stock, year, tonnes(year)));
      }
    }
    return Files.writeString(file, csv);
  }
}
