package io.catchflow.processors.history;

import io.catchflow.processors.refusal.BadInput;
import io.catchflow.schemas.ChangeCause;
import io.catchflow.schemas.StatusGrounds;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What differs between the grounds of an earlier result and a later one. */
public final class Causes {
  private static final int MAX_LISTED = 5;

  private final Map<ChangeCause, String> sentences = new EnumMap<>(ChangeCause.class);

  private Causes() {}

  /** Either may be null, for a stock that was not there. */
  public static Causes between(@Nullable StatusGrounds before, @Nullable StatusGrounds after) {
    Causes causes = new Causes();
    if (before == null) {
      causes.add(ChangeCause.NEW_STOCK, "The stock is new.");
    } else if (after == null) {
      causes.add(ChangeCause.REMOVED, "The stock is no longer there.");
    } else {
      causes.compareLandings(before, after);
      causes.compareOtherInput(before, after);
      causes.compareRecipes(before, after);
    }
    return causes;
  }

  public List<ChangeCause> codes() {
    return List.copyOf(sentences.keySet());
  }

  public String detail() {
    return String.join(" ", sentences.values());
  }

  private void compareLandings(StatusGrounds before, StatusGrounds after) {
    int lastBefore =
        before.getLandings().keySet().stream().mapToInt(Integer::parseInt).max().orElse(0);
    int fittedBefore = Objects.requireNonNullElse(before.getYear(), lastBefore);
    List<String> added = new ArrayList<>();
    List<String> revised = new ArrayList<>();
    for (String year : differingKeys(before.getLandings(), after.getLandings())) {
      // A figure for a year that was still provisional is news of that year, not a correction.
      boolean isNew =
          Integer.parseInt(year) > fittedBefore && after.getLandings().containsKey(year);
      (isNew ? added : revised).add(year);
    }
    if (!added.isEmpty()) {
      add(ChangeCause.NEW_YEAR, "New landings for " + listed(added) + ".");
    }
    if (!revised.isEmpty()) {
      add(ChangeCause.REVISED_LANDINGS, "Landings revised for " + listed(revised) + ".");
    }
    if (sentences.isEmpty() && after.getYear() != null && after.getYear() > fittedBefore) {
      add(ChangeCause.NEW_YEAR, after.getYear() + " is no longer provisional.");
    }
  }

  private void compareOtherInput(StatusGrounds before, StatusGrounds after) {
    List<String> indices = differingKeys(before.getSeries(), after.getSeries());
    if (!indices.isEmpty()) {
      List<String> names = indices.stream().map(BadInput::quote).toList();
      add(ChangeCause.NEW_EVIDENCE, "New or changed observations in " + listed(names) + ".");
    }
    // One hash covers all of the input, so a changed profile shows only where nothing else does.
    if (sentences.isEmpty() && differ(before.getInputHash(), after.getInputHash())) {
      add(
          ChangeCause.NEW_PROFILE,
          "The traits, priors or names changed, or how the same catch was reported.");
    }
  }

  private void compareRecipes(StatusGrounds before, StatusGrounds after) {
    for (String method : differingKeys(before.getVersions(), after.getVersions())) {
      String from = before.getVersions().get(method);
      String to = after.getVersions().get(method);
      if (from != null && to != null) {
        add(
            ChangeCause.NEW_METHOD_VERSION,
            "%s went from version %s to %s.".formatted(method, from, to));
      }
    }
    if (differ(before.getModelHash(), after.getModelHash())) {
      add(ChangeCause.NEW_METHOD_VERSION, "The trained model is another.");
    }
    if (differ(before.getSettingsHash(), after.getSettingsHash())) {
      add(ChangeCause.NEW_SETTINGS, "The methods, seed, class limits or options changed.");
    }
  }

  private void add(ChangeCause cause, String sentence) {
    sentences.merge(cause, sentence, (first, second) -> first + " " + second);
  }

  private static boolean differ(String hash, String other) {
    return !hash.isEmpty() && !other.isEmpty() && !hash.equals(other);
  }

  private static List<String> differingKeys(Map<String, String> one, Map<String, String> other) {
    TreeSet<String> keys = new TreeSet<>(one.keySet());
    keys.addAll(other.keySet());
    keys.removeIf(key -> Objects.equals(one.get(key), other.get(key)));
    return List.copyOf(keys);
  }

  private static String listed(List<String> items) {
    String first = items.stream().limit(MAX_LISTED).collect(Collectors.joining(", "));
    return items.size() > MAX_LISTED
        ? first + " and " + (items.size() - MAX_LISTED) + " more"
        : first;
  }
}
