package io.catchflow.processors.history;

import io.catchflow.models.StatusMethods;
import io.catchflow.models.catalogue.MethodCatalogue;
import io.catchflow.processors.cells.Cells;
import io.catchflow.schemas.ChangeCause;
import io.catchflow.schemas.InputChange;
import io.catchflow.schemas.Recipe;
import io.catchflow.schemas.internal.FittedInput;
import io.catchflow.schemas.internal.StockInput;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.jspecify.annotations.Nullable;

/**
 * Every value that differs between the input and settings of two fits of a stock, each under its
 * cause. It goes by the records' schemas, so a new field of the input or the recipe needs no code.
 */
public final class InputDifference {
  /** A spreadsheet that saves a table again keeps about ten digits. */
  private static final double SAME_WITHIN = 1e-9;

  private final FittedInput before;
  private final FittedInput after;
  private final List<InputChange> changes = new ArrayList<>();
  private final LandingsDifference landings;
  private final ChangeCause profileCause;

  public InputDifference(FittedInput before, FittedInput after, MissingInput missing) {
    profileCause = missing.profile() ? ChangeCause.MISSING_INPUT : ChangeCause.NEW_PROFILE;
    this.before = before;
    this.after = after;
    landings =
        new LandingsDifference(
            before.getInput().getLandings(), after.getInput().getLandings(), missing.tonnes());
    changes.addAll(landings.changes());
    for (Schema.Field field : comparedFields()) {
      if (isTable(field)) {
        changes.addAll(rows(field).changes());
      } else {
        compare(profileCause, "profile", field, before.getInput(), after.getInput());
      }
    }
    compareRecipes(before.getRecipe(), after.getRecipe());
    changes.sort(Comparator.comparing(InputChange::getCause));
  }

  /** Whether two figures are one, but for digits that a spreadsheet drops. */
  public static boolean same(@Nullable Double one, @Nullable Double other) {
    return (one == null || other == null)
        ? (one == null && other == null)
        : Math.abs(one - other) <= SAME_WITHIN * Math.max(1, Math.abs(one));
  }

  /** Notes that something of this cause changed whose earlier values are not on record. */
  public void addUnrecorded(ChangeCause cause, String kind) {
    changes.add(new InputChange(cause, kind, "", null, "", null, null));
    changes.sort(Comparator.comparing(InputChange::getCause));
  }

  /** In the order of their causes. */
  public List<InputChange> changes() {
    return List.copyOf(changes);
  }

  /** The earlier input and settings, for today's methods. */
  FittedInput withNone() {
    return withOnly(ChangeCause.OTHER);
  }

  /** The earlier input and settings, with this cause's changes alone, for today's methods. */
  FittedInput withOnly(ChangeCause cause) {
    StockInput input = StockInput.newBuilder(before.getInput()).build();
    input.put("landings", landings.withOnly(cause));
    for (Schema.Field field : comparedFields()) {
      if (isTable(field)) {
        input.put(field.pos(), rows(field).withOnly(cause));
      } else if (cause == profileCause) {
        input.put(field.pos(), after.getInput().get(field.pos()));
      }
    }
    Recipe recipe =
        Recipe.newBuilder((cause == ChangeCause.NEW_SETTINGS ? after : before).getRecipe())
            .setVersions(after.getRecipe().getVersions())
            .setModel(after.getRecipe().getModel())
            .build();
    return new FittedInput(after.getRevision(), input, recipe);
  }

  /** Flags follow from the rest, and change no figure. */
  private static List<Schema.Field> comparedFields() {
    return StockInput.getClassSchema().getFields().stream()
        .filter(field -> !Set.of("landings", "flags").contains(field.name()))
        .toList();
  }

  private static boolean isTable(Schema.Field field) {
    return field.schema().getType() == Schema.Type.ARRAY
        && field.schema().getElementType().getType() == Schema.Type.RECORD;
  }

  @SuppressWarnings("unchecked") // The field is a table.
  private RowsDifference rows(Schema.Field field) {
    return new RowsDifference(
        field.name(),
        (List<IndexedRecord>) before.getInput().get(field.pos()),
        (List<IndexedRecord>) after.getInput().get(field.pos()));
  }

  private void compareRecipes(Recipe from, Recipe to) {
    List<String> ran = new ArrayList<>(to.getMethods());
    if (!after.getInput().getSeries().isEmpty()) {
      ran.addAll(to.getWithIndex());
    }
    changes.addAll(versionChanges(from.getVersions(), from.getModel(), to, ran));
    boolean otherRelease = !from.getVersions().equals(to.getVersions());
    for (Schema.Field field : to.getSchema().getFields()) {
      if (!Set.of("versions", "model").contains(field.name())) {
        compare(ChangeCause.NEW_SETTINGS, "settings", field, from, to);
      }
    }
    // An option that comes or goes with a method's version is no choice of the user's.
    changes.removeIf(
        change ->
            otherRelease
                && change.getCause() == ChangeCause.NEW_SETTINGS
                && (change.getPrevious() == null || change.getValue() == null));
  }

  /**
   * The changes in the versions of the methods that ran, and in the trained model if one uses it.
   */
  static List<InputChange> versionChanges(
      Map<String, String> versions, String model, Recipe now, List<String> ran) {
    ChangeCause cause = ChangeCause.NEW_METHOD_VERSION;
    List<InputChange> found = new ArrayList<>();
    for (String method : new TreeSet<>(ran)) {
      String from = versions.get(method);
      String to = now.getVersions().get(method);
      if (from != null && to != null && !from.equals(to)) {
        found.add(new InputChange(cause, "methods", method, null, "version", from, to));
      }
    }
    boolean trained =
        ran.stream()
            .flatMap(it -> StatusMethods.named(it).stream())
            .anyMatch(MethodCatalogue::usesModel);
    if (trained && !model.isEmpty() && !model.equals(now.getModel())) {
      found.add(new InputChange(cause, "methods", "", null, "model", model, now.getModel()));
    }
    return found;
  }

  private void compare(
      ChangeCause cause, String kind, Schema.Field field, IndexedRecord from, IndexedRecord to) {
    InputChange place = new InputChange(cause, kind, "", null, "", null, null);
    changes.addAll(
        differing(
            place,
            values(field.name(), from.get(field.pos())),
            values(field.name(), to.get(field.pos()))));
  }

  /** A value by its column, or a record's or a map's values by theirs. Nulls are left out. */
  static Map<String, Object> values(String column, @Nullable Object value) {
    Map<String, Object> values = new LinkedHashMap<>();
    if (value instanceof IndexedRecord record) {
      for (Schema.Field field : record.getSchema().getFields()) {
        values.putAll(values(field.name(), record.get(field.pos())));
      }
    } else if (value instanceof Map<?, ?> map) {
      new TreeMap<>(map).forEach((key, entry) -> values.putAll(values(key.toString(), entry)));
    } else if (value instanceof List<?> list) {
      values.put(column, list.stream().map(Cells::text).collect(Collectors.joining(" ")));
    } else if (value != null) {
      values.put(column, value);
    }
    return values;
  }

  /** A change like the given one for each column whose value differs. */
  static List<InputChange> differing(
      InputChange place, Map<String, Object> from, Map<String, Object> to) {
    Set<String> columns = new LinkedHashSet<>(to.keySet());
    columns.addAll(from.keySet());
    List<InputChange> found = new ArrayList<>();
    for (String column : columns) {
      Object previous = from.get(column);
      Object value = to.get(column);
      // An index may be in any unit, so a small figure is no sign of a small change.
      boolean same =
          (previous instanceof Double one && value instanceof Double other)
              ? Math.abs(one - other) <= SAME_WITHIN * Math.abs(one)
              : Cells.text(previous).equals(Cells.text(value));
      if (!same) {
        found.add(
            InputChange.newBuilder(place)
                .setColumn(column)
                .setPrevious(previous == null ? null : Cells.text(previous))
                .setValue(value == null ? null : Cells.text(value))
                .build());
      }
    }
    return found;
  }
}
