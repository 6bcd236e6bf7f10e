package io.catchflow.readers.layouts;

import io.catchflow.processors.cells.DecimalMark;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.readers.headings.Label;
import io.catchflow.readers.headings.Quantity;
import io.catchflow.readers.mapping.Choices;
import io.catchflow.schemas.RejectionCause;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;

/** A column of errors, read as the coefficients of variation of the figures beside it. */
record ErrorColumn(HeadedColumn errors, Column values, Scale scale) {
  /** Under this share of its figure, an error is not in the figure's units. */
  private static final double LEAST_CV = 0.005;

  private static final double MOST_CV = 2;

  /** What the errors are, in the words that the user is told. */
  enum Scale {
    CV("the cv of"),
    PERCENT("the cv, in percent, of"),
    LOGARITHM("the standard error of the logarithm, and so the cv, of"),
    ABSOLUTE("the standard error, in its own units, of"),
    VARIANCE("the variance of");

    final String words;

    Scale(String words) {
      this.words = words;
    }
  }

  static ErrorColumn of(Header header, HeadedColumn errors, HeadedColumn values) throws BadInput {
    return new ErrorColumn(errors, values.column(), scale(header, errors, values));
  }

  /**
   * The column that the errors are of: the one that their heading names, else the one before them.
   *
   * @param figures from left to right
   */
  static HeadedColumn owner(HeadedColumn errors, List<HeadedColumn> figures) throws BadInput {
    Label named = errors.label().owner();
    List<HeadedColumn> alike =
        CatchColumns.where(
            figures, figure -> Header.key(figure.label().name()).equals(Header.key(named.name())));
    if (alike.size() == 1) {
      return alike.get(0);
    }
    List<HeadedColumn> fitting =
        figures.stream()
            .filter(figure -> named.isBare() || figure.label().isOfTheSame(named))
            .filter(
                figure ->
                    named.quantity() == Quantity.UNSTATED
                        || figure.quantity() == Quantity.UNSTATED
                        || figure.quantity() == named.quantity()
                        || (named.quantity().mayBeCatch() && figure.quantity().mayBeCatch()))
            .toList();
    if (fitting.isEmpty()) {
      throw new BadInput(
          RejectionCause.UNKNOWN_LAYOUT,
          "%s looks like an error, but of no column that is read; head it as its column is, or give %s"
              .formatted(errors.quoted(), Choices.ignoring(errors.heading())));
    }
    // Effort is seldom given with an error.
    List<HeadedColumn> likely =
        CatchColumns.where(fitting, figure -> figure.quantity() != Quantity.EFFORT);
    List<HeadedColumn> among =
        likely.stream().anyMatch(figure -> figure.quantity().isSeries()) ? likely : fitting;
    return among.stream()
        .filter(figure -> figure.column().index() < errors.column().index())
        .reduce((left, right) -> right)
        .orElse(among.get(0));
  }

  private static Scale scale(Header header, HeadedColumn errors, HeadedColumn values)
      throws BadInput {
    String key = Header.key(errors.heading());
    if (errors.heading().contains("%") || key.matches(".*(percent|pct).*")) {
      return Scale.PERCENT;
    } else if (key.matches(".*(cv|coefficient).*")) {
      return Scale.CV;
    } else if (key.contains("variance")) {
      return Scale.VARIANCE;
    } else if (key.contains("log")) {
      return Scale.LOGARITHM;
    }
    Arithmetic arithmetic = new Arithmetic(header, List.of(errors, values));
    double error = median(arithmetic.of(errors));
    double cv = error / median(arithmetic.of(values));
    return error <= MOST_CV && (cv < LEAST_CV || cv > MOST_CV) ? Scale.LOGARITHM : Scale.ABSOLUTE;
  }

  private static double median(double[] numbers) {
    double[] sorted = Arrays.stream(numbers).filter(number -> number > 0).sorted().toArray();
    return sorted.length == 0 ? Double.NaN : sorted[sorted.length / 2];
  }

  String remark(String of) {
    return "%s is read as %s %s%s"
        .formatted(
            errors.quoted(),
            scale.words,
            BadInput.quote(of),
            scale == Scale.ABSOLUTE ? "; if it is that of the logarithm, head it cv" : "");
  }

  /** The row's cv. A cell that is no number is passed on, to be refused. */
  String cv(List<String> row, DecimalMark mark) {
    String cell = errors.column().of(row);
    double error = Arithmetic.number(cell, mark);
    double value = Arithmetic.number(values.of(row), mark);
    if (!(error >= 0) || scale == Scale.CV || scale == Scale.LOGARITHM) {
      return cell;
    }
    double cv =
        scale == Scale.PERCENT
            ? error / 100
            : (scale == Scale.VARIANCE ? Math.sqrt(error) : error) / value;
    return Double.isFinite(cv)
        ? mark.respell(
            new BigDecimal(cv, MathContext.DECIMAL32).stripTrailingZeros().toPlainString())
        : "";
  }
}
