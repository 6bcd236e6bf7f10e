package io.catchflow.processors.series;

import io.catchflow.processors.refusal.BadInput;
import io.catchflow.schemas.CatchType;
import io.catchflow.schemas.Flag;
import io.catchflow.schemas.Landing;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;

/** Notices two reporters that give the same catch year after year, as one with two names does. */
public final class RepeatedReporters {

  private static final int LEAST_YEARS = 3;

  /** Small catches are rounded, and so are often the same by chance. */
  private static final double LEAST_TONNES = 10;

  /** Of the years that both report. The newer name may bring a few revised figures. */
  private static final double LEAST_SHARE = 0.8;

  private record Figure(int year, CatchType type, double tonnes) {}

  private RepeatedReporters() {}

  /** The flag, if a stock's standing records have such a pair. */
  public static Optional<Flag> flag(List<?> records) {
    Map<Figure, String> firstToState = new HashMap<>();
    Map<String, Set<Integer>> reported = new HashMap<>();
    Map<List<String>, SortedSet<Integer>> repeated = new LinkedHashMap<>();
    for (Object record : records) {
      if (record instanceof Landing it
          && it.getTonnes() != null
          && it.getTonnes() >= LEAST_TONNES) {
        String reporter = it.getReporter();
        reported.computeIfAbsent(reporter, name -> new HashSet<>()).add(it.getYear());
        String other =
            firstToState.putIfAbsent(
                new Figure(it.getYear(), it.getType(), it.getTonnes()), reporter);
        if (other != null) {
          repeated
              .computeIfAbsent(List.of(other, reporter), pair -> new TreeSet<>())
              .add(it.getYear());
        }
      }
    }
    return repeated.entrySet().stream()
        .filter(pair -> pair.getValue().size() >= LEAST_YEARS)
        .filter(pair -> pair.getValue().size() >= LEAST_SHARE * shared(pair.getKey(), reported))
        .findFirst()
        .map(pair -> flag(pair.getKey(), pair.getValue()));
  }

  private static long shared(List<String> pair, Map<String, Set<Integer>> years) {
    return years.getOrDefault(pair.get(0), Set.of()).stream()
        .filter(years.getOrDefault(pair.get(1), Set.of())::contains)
        .count();
  }

  private static Flag flag(List<String> pair, SortedSet<Integer> years) {
    String message =
        "The reporters %s and %s give the same catch in these years, and are added up. If they are one, join them with 'catchflow rename'."
            .formatted(BadInput.quote(pair.get(0)), BadInput.quote(pair.get(1)));
    return new Flag("repeated_reporter", message, List.copyOf(years));
  }
}
