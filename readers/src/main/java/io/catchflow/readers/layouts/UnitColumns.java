package io.catchflow.readers.layouts;

import io.catchflow.processors.cells.AreaCodes;
import io.catchflow.processors.cells.DecimalMark;
import io.catchflow.processors.cells.MassUnit;
import io.catchflow.processors.cells.Row;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.readers.headings.Label;
import io.catchflow.readers.headings.Quantity;
import io.catchflow.schemas.RejectionCause;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The columns that say what a row's figures are in, known by their headings or by their cells. */
final class UnitColumns {
  private static final Pattern UNIT =
      Pattern.compile(
          "(?i)(units?|unit[eé]s?|unidad(es)?|uom|measure|mesure|medida)(?!\\p{Ll})|^unit(name|code|of|label)");
  private static final Pattern POWER =
      Pattern.compile(
          "powercode.*|unitmult(iplier)?|multiplier|scale|scalarfactor|magnitude|multiplicat(eur|or)");
  private static final Map<String, String> FACTORS =
      Map.of(
          "",
          "",
          "unit",
          "",
          "ones",
          "",
          "1",
          "",
          "hundreds",
          "100 ",
          "100",
          "100 ",
          "thousands",
          "1000 ",
          "1000",
          "1000 ",
          "millions",
          "million ",
          "1000000",
          "million ");
  private static final Map<String, String> EXPONENTS =
      Map.of("0", "", "2", "100 ", "3", "1000 ", "6", "million ");

  private Column ofCatch = Column.NONE;
  private Column ofBiomass = Column.NONE;
  private Column general = Column.NONE;
  private final Column power;
  private final Hints hints;
  private final boolean mayBeBlank;

  /**
   * Takes the columns.
   *
   * @param own whether the table has Catchflow's own headings, under which no unit is tonnes
   */
  UnitColumns(Header header, boolean own) throws BadInput {
    power =
        header.takeFirst(
            c ->
                POWER.matcher(header.key(c)).matches()
                    && (!header.key(c).equals("scale")
                        || header.mostly(c, cell -> FACTORS.containsKey(Header.key(cell)))));
    general = header.take("unit", "uom");
    header.rest().forEach(column -> consider(header, column));
    List<String> cells = header.sample(column(true));
    mayBeBlank = own || cells.stream().allMatch(MassUnit::isTonnes);
    hints = header.hints();
  }

  private void consider(Header header, Column column) {
    Matcher unit = UNIT.matcher(header.heading(column));
    boolean headed = unit.find() && !header.key(column).startsWith(Header.UNMAPPED);
    if (!headed
        && header
            .key(column)
            .matches("\\D*(flag|status|symbol|type|country|reporter|species|stock)\\D*")) {
      return;
    }
    boolean weights =
        header.mostly(
            column, cell -> MassUnit.isWeight(cell) && !cell.equals("T") && !cell.equals("MT"));
    // A column "measure" may as well say which rows are catch and which an index.
    if (!weights
        && (!headed
            || header.mostly(column, cell -> DecimalMark.isNumber(cell) || isQuantity(cell)))) {
      return;
    }
    assign(header, column, headed ? unit.replaceAll(" ") : "", weights);
  }

  /** Takes what the heading says besides its word for a unit. */
  private void assign(Header header, Column column, String rest, boolean weights) {
    Label owner = Label.of(rest);
    boolean ofAll = Header.key(rest).matches("(of|de)?(name|code|label|nom|nombre)?(en|fr|es)?");
    if (owner.quantity() == Quantity.BIOMASS && !ofBiomass.exists()) {
      ofBiomass = header.take(column);
    } else if ((owner.quantity().saysCatch() || owner.quantity() == Quantity.WEIGHT)
        && !ofCatch.exists()) {
      ofCatch = header.take(column);
    } else if (ofAll
        || (owner.quantity().mayBeCatch()
            && (weights || header.mostly(column, MassUnit::isCount)))) {
      offer(header, column);
    }
  }

  /** Of a code and a label for one unit, the one that can be read. */
  private void offer(Header header, Column column) {
    if (!general.exists()
        || (!header.mostly(general, UnitColumns::isReadable)
            && header.mostly(column, UnitColumns::isReadable))) {
      general = header.take(column);
    }
  }

  private static boolean isQuantity(String cell) {
    Label label = Label.of(cell);
    return label.unit().isEmpty() && (label.quantity().saysCatch() || label.quantity().isSeries());
  }

  private static boolean isReadable(String unit) {
    return MassUnit.isKnown(unit) || MassUnit.isCount(unit);
  }

  private Column column(boolean isCatch) {
    Column own = isCatch ? ofCatch : ofBiomass;
    return own.exists() ? own : general;
  }

  /** Whether the row's catch is a count of animals. */
  boolean counts(List<String> row) {
    return MassUnit.isCount(column(true).of(row));
  }

  /** The row's unit as it stands. */
  String written(List<String> row) {
    return column(true).of(row);
  }

  boolean exist(boolean isCatch) {
    return column(isCatch).exists();
  }

  /**
   * The unit of a row's catch or biomass.
   *
   * @param otherwise what the heading, the user or a title says
   */
  String of(List<String> row, boolean isCatch, String otherwise) throws BadInput {
    String cell = column(isCatch).of(row);
    if (Row.isNoValue(cell) || (!isCatch && !ofBiomass.exists() && !otherwise.isEmpty())) {
      cell = otherwise.isEmpty() && isCatch ? ofBlank() : otherwise;
    } else if (MassUnit.isWeight(cell)
        && !MassUnit.isKnown(cell)
        && !hints.statedUnit().isEmpty()) {
      cell = hints.statedUnit();
    } else if (disagree(cell, otherwise)) {
      throw new BadInput(
          RejectionCause.UNKNOWN_UNIT,
          "the heading says %s, but the row says %s; take the wrong one out"
              .formatted(BadInput.quote(otherwise), BadInput.quote(cell)));
    }
    return power.exists() ? multiplied(cell, power.of(row)) : cell;
  }

  private String ofBlank() throws BadInput {
    String told = mayBeBlank ? "" : hints.statedUnit();
    if (told.isEmpty() && !mayBeBlank) {
      throw new BadInput(
          RejectionCause.UNKNOWN_UNIT,
          "the unit is empty, and other rows are not in tonnes; fill it in, or give --unit");
    }
    return told;
  }

  private static boolean disagree(String one, String other) {
    return MassUnit.isKnown(one)
        && MassUnit.isKnown(other)
        && !MassUnit.tonnes(one).equals(MassUnit.tonnes(other));
  }

  private static String multiplied(String unit, String cell) throws BadInput {
    String key = Row.isNoValue(cell) ? "" : Header.key(AreaCodes.unpadded(cell));
    String factor = EXPONENTS.getOrDefault(key, FACTORS.getOrDefault(key, FACTORS.get(key + "s")));
    if (factor == null) {
      throw new BadInput(
          RejectionCause.UNKNOWN_UNIT,
          "the multiplier "
              + BadInput.quote(cell)
              + " is not units, hundreds, thousands or millions");
    }
    return factor.isEmpty() ? unit : factor + (unit.isEmpty() ? "t" : unit);
  }
}
