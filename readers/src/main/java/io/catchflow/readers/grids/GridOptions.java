package io.catchflow.readers.grids;

import io.catchflow.models.satellite.Days;
import io.catchflow.readers.netcdf.Variable;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a user says about grids that they cannot say themselves. It notes what was of use. */
public final class GridOptions {
  private static final Pattern NAMING = Pattern.compile("(\\w+)=([^:]+)(?::(.+))?");

  /** A variable that the user named, and its unit if the file's is not to be believed. */
  record Naming(Role role, String variable, @Nullable String unit) {}

  private final Map<Naming, String> namings = new LinkedHashMap<>();
  private final Set<String> unused = new LinkedHashSet<>();
  private final String periodFlag;
  private @Nullable Cadence cadence;
  private @Nullable Days days;

  /**
   * Reads the flags' values.
   *
   * @param variables each ROLE=NAME or ROLE=NAME:UNIT
   * @throws IllegalArgumentException with words for the user
   */
  public GridOptions(List<String> variables, @Nullable String period) {
    variables.forEach(text -> namings.put(naming(text), "--variable " + text));
    unused.addAll(namings.values());
    periodFlag = "--grid-period " + period;
    if (period != null) {
      cadence = Cadence.parse(period).orElse(null);
      days = cadence == null ? dates(period) : null;
      unused.add(periodFlag);
    }
  }

  private static Naming naming(String text) {
    Matcher parts = NAMING.matcher(text);
    for (Role role : Role.values()) {
      if (parts.matches() && role.word().equalsIgnoreCase(parts.group(1))) {
        return new Naming(role, parts.group(2), parts.group(3));
      }
    }
    throw new IllegalArgumentException(
        "--variable must be ROLE=NAME or ROLE=NAME:UNIT, with a role from "
            + Stream.of(Role.values()).map(Role::word).toList());
  }

  private static Days dates(String period) {
    String[] ends = period.split("/", 2);
    try {
      return new Days(LocalDate.parse(ends[0]), LocalDate.parse(ends[ends.length - 1]));
    } catch (DateTimeParseException | IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "--grid-period must be day, N-day, month, year, or days such as 2024-06-01/2024-06-30",
          e);
    }
  }

  /** The flags that no file had a use for. */
  public List<String> unused() {
    return List.copyOf(unused);
  }

  /** The namings that apply to some of these variables. */
  List<Naming> namings(List<Variable> variables) {
    List<Naming> found =
        namings.keySet().stream()
            .filter(named -> variables.stream().anyMatch(v -> v.name().equals(named.variable())))
            .toList();
    found.forEach(named -> unused.remove(namings.get(named)));
    return found;
  }

  Optional<Cadence> cadence() {
    return used(cadence);
  }

  Optional<Days> days() {
    return used(days);
  }

  private <T> Optional<T> used(@Nullable T period) {
    if (period != null) {
      unused.remove(periodFlag);
    }
    return Optional.ofNullable(period);
  }
}
