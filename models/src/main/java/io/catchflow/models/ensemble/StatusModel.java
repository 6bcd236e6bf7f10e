package io.catchflow.models.ensemble;

import io.catchflow.models.panel.PanelFit;
import io.catchflow.models.panel.Term;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * All that {@code ensemble} and {@code mprm} have learned from assessed stocks: coefficients, and
 * no rows of data. Its text is UTF-8 lines of {@code key = numbers}, in this order:
 *
 * <pre>
 * catchflow model format      4
 * stocks                      how many it was trained on
 * mprm TERM, mprm residual_sd a coefficient; the SD
 * base                        ln(B/Bmsy) with every input at its mean
 * input NAME, slope NAME      its mean, SD and training range; the effect of one SD
 * effect FACTOR LEVEL         the level's effect
 * surface NAME                a smooth surface over the main inputs, everywhere or in one area
 * catch error size            the intercept and slope of its logarithm, on the prediction
 * catch error quantiles       of the error over its size, at 2.5, 5, 10, 25, 40, 50, 60, 75,
 *                             90, 95 and 97.5%
 * stretch without area, taxon how much wider the error then is
 * ffmsy ..., msy ...          base to surface again, for ln(F/Fmsy) and ln(MSY / mean catch)
 * dynamics NAME               the learned parts of the state-space model
 * QUANTITY from EVIDENCE ...  the size and quantiles of the posterior's errors, in its own SDs
 * carry slopes                the usual miss after an assessment
 * has superensemble           1 if a superensemble's lines follow, else 0
 * end                         the count of the lines above, which shows if one was lost
 * </pre>
 *
 * <p>A superensemble has {@code superensemble stocks}, the training range of each {@code
 * superensemble input}, its errors, {@code base} and the count of its {@code trees}. Each tree then
 * lists its nodes, a node before its left and then its right: {@code tree inputs} has the input's
 * position, or 0 for a leaf, and {@code tree values} the cut or the leaf's value.
 */
public final class StatusModel {
  private static final String HEADER = "catchflow model format";

  /** Formats 1 to 3 hold regressions in place of the state-space model. */
  private static final int FORMAT = 4;

  private static final String HAS_TREES = "has superensemble";

  final int stocks;
  final @Nullable Superensemble superensemble;
  private final PanelFit panel;
  private final LearnedPrior prior;
  private final Calibration calibration;
  private final String text;
  private final String hash;

  /** Loads on first use. */
  private static final class Shipped {
    static final StatusModel MODEL = load();

    private static StatusModel load() {
      try (InputStream in = StatusModel.class.getResourceAsStream("shipped.model")) {
        return parse(
            new String(
                Objects.requireNonNull(in, "shipped.model").readAllBytes(),
                StandardCharsets.UTF_8));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private StatusModel(ModelText.In in) {
    double format = in.number(HEADER);
    if (format < 1 || format > FORMAT || format != Math.rint(format)) {
      throw new IllegalArgumentException(
          "this release reads formats 1 to %s, not %s. Use a newer Catchflow, or train again"
              .formatted(FORMAT, BigDecimal.valueOf(format).stripTrailingZeros().toPlainString()));
    }
    stocks = (int) in.positive("stocks");
    List<Double> coefficients = new ArrayList<>();
    for (Term term : Term.values()) {
      coefficients.add(in.number("mprm " + term.key()));
    }
    panel = new PanelFit(coefficients, in.positive("mprm residual_sd"));
    if (format == FORMAT) {
      prior = LearnedPrior.read(in);
      calibration = Calibration.read(in);
      superensemble = in.number(HAS_TREES) == 0 ? null : Superensemble.read(in);
    } else {
      prior = shipped().prior.with(CatchModel.read(in, false));
      calibration = shipped().calibration;
      RetiredLines.skip(in, format > 1);
      superensemble = format == 3 ? Superensemble.read(in) : null;
    }
    text = in.end();
    hash = sha256(text);
  }

  /** A model with its numbers rounded as in its file, so that saving it changes no answer. */
  static StatusModel of(int stocks, PanelFit panel, LearnedPrior prior, Calibration calibration) {
    return parse(write(stocks, panel, prior, calibration, null));
  }

  /** The model that comes with Catchflow. {@code docs/ensemble.md} names its data. */
  public static StatusModel shipped() {
    return Shipped.MODEL;
  }

  /**
   * Reads what {@link #text} wrote, in this or any earlier release.
   *
   * @throws BadModelException if a line is wrong, missing or damaged
   */
  public static StatusModel parse(String text) {
    ModelText.In in = new ModelText.In(text);
    try {
      StatusModel model = new StatusModel(in);
      // Read back, so that the numbers used are exactly those that the hash stands for.
      return model.text.equals(text) ? model : new StatusModel(new ModelText.In(model.text));
    } catch (IllegalArgumentException e) {
      throw new BadModelException(in.line(), e);
    }
  }

  /** How many stocks it has learned from. */
  public int stocks() {
    return superensemble == null ? stocks : superensemble.stocks;
  }

  /** The content of a model file. */
  public String text() {
    return text;
  }

  /** The SHA-256 hash of {@link #text}, in hexadecimal. Comments and line ends do not change it. */
  public String hash() {
    return hash;
  }

  /** The coefficients of {@code mprm}. */
  public PanelFit panel() {
    return panel;
  }

  /** Whether catch alone goes to a superensemble, which consults the other catch-only methods. */
  public boolean hasSuperensemble() {
    return superensemble != null;
  }

  /** Whether the year alone moves a stock's status, as only in a model of format 1 to 3. */
  public boolean readsCalendarYear() {
    double[] slopes = prior.biomass().regression().slopes();
    return slopes[Input.YEAR.position()] != 0 || slopes[Input.YEARS_AFTER_2000.position()] != 0;
  }

  LearnedPrior prior() {
    return prior;
  }

  Calibration calibration() {
    return calibration;
  }

  StatusModel with(Superensemble trees) {
    return parse(write(stocks, panel, prior, calibration, trees));
  }

  StatusModel with(PanelFit ownPanel) {
    return parse(write(stocks, ownPanel, prior, calibration, superensemble));
  }

  private static String write(
      int stocks,
      PanelFit panel,
      LearnedPrior prior,
      Calibration calibration,
      @Nullable Superensemble superensemble) {
    ModelText.Out out = new ModelText.Out();
    out.line(HEADER, FORMAT);
    out.line("stocks", stocks);
    for (Term term : Term.values()) {
      out.line("mprm " + term.key(), panel.coefficients().get(term.position()));
    }
    out.line("mprm residual_sd", panel.residualSd());
    prior.write(out);
    calibration.write(out);
    out.line(HAS_TREES, superensemble == null ? 0 : 1);
    if (superensemble != null) {
      superensemble.write(out);
    }
    return out.end();
  }

  private static String sha256(String text) {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      return HexFormat.of().formatHex(digest.digest(text.getBytes(StandardCharsets.UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
  }
}
