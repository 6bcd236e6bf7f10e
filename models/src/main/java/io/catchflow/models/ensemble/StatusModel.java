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
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * All that {@code ensemble} and {@code mprm} have learned from assessed stocks: coefficients, and
 * no rows of data. {@code docs/ensemble.md} describes the text.
 */
public final class StatusModel {
  private static final String HEADER = "catchflow model format";

  /**
   * Format 2 adds the part for series, and 3 a superensemble to that. A model is written in the
   * earliest format that can hold it.
   */
  private static final int FORMAT = 3;

  final int stocks;
  final CatchModel catchModel;
  final Map<String, MemberWeight> members;
  final CarryForward carry;
  final @Nullable Superensemble superensemble;
  private final @Nullable SeriesModel series;
  private final PanelFit panel;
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

  StatusModel(
      int stocks,
      PanelFit panel,
      CatchModel catchModel,
      Map<String, MemberWeight> members,
      CarryForward carry,
      @Nullable SeriesModel series,
      @Nullable Superensemble superensemble) {
    this.superensemble = superensemble;
    this.stocks = stocks;
    this.panel = panel;
    this.catchModel = catchModel;
    this.members = new TreeMap<>(members);
    this.carry = carry;
    this.series = series;
    this.text = write();
    this.hash = sha256(text);
  }

  /** The model that comes with Catchflow, trained on the RAM Legacy Stock Assessment Database. */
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
      StatusModel model = read(in);
      in.end();
      // Read back, so that the numbers used are exactly those that the hash stands for.
      return read(new ModelText.In(model.text));
    } catch (IllegalArgumentException e) {
      throw new BadModelException(in.line(), e);
    }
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

  /** Whether catch alone goes to a superensemble, which consults the slow members too. */
  public boolean hasSuperensemble() {
    return superensemble != null;
  }

  StatusModel with(Superensemble trees) {
    return new StatusModel(stocks, panel, catchModel, members, carry, series(), trees);
  }

  StatusModel with(PanelFit ownPanel) {
    return new StatusModel(stocks, ownPanel, catchModel, members, carry, series, superensemble);
  }

  /** The part for stocks with a series: its own, else the shipped model's. */
  SeriesModel series() {
    return series != null ? series : Objects.requireNonNull(shipped().series, "shipped series");
  }

  private static StatusModel read(ModelText.In in) {
    double format = in.number(HEADER);
    if (format != 1 && format != 2 && format != FORMAT) {
      throw new IllegalArgumentException(
          "this release reads formats 1 to %s, not %s. Use a newer Catchflow, or train again"
              .formatted(FORMAT, BigDecimal.valueOf(format).stripTrailingZeros().toPlainString()));
    }
    int stocks = (int) in.positive("stocks");
    List<Double> coefficients = new ArrayList<>();
    for (Term term : Term.values()) {
      coefficients.add(in.number("mprm " + term.key()));
    }
    PanelFit panel = new PanelFit(coefficients, in.positive("mprm residual_sd"));
    CatchModel catchModel = CatchModel.read(in);
    Map<String, MemberWeight> members = new TreeMap<>();
    in.named("member", 4, (name, n) -> members.put(name, new MemberWeight(n[0], n[1], n[2], n[3])));
    CarryForward carry = CarryForward.read(in);
    SeriesModel series = format == 1 ? null : SeriesModel.read(in);
    Superensemble superensemble = format == FORMAT ? Superensemble.read(in) : null;
    return new StatusModel(stocks, panel, catchModel, members, carry, series, superensemble);
  }

  private String write() {
    ModelText.Out out = new ModelText.Out();
    out.line(HEADER, series == null ? 1 : superensemble == null ? 2 : FORMAT);
    out.line("stocks", stocks);
    for (Term term : Term.values()) {
      out.line("mprm " + term.key(), panel.coefficients().get(term.position()));
    }
    out.line("mprm residual_sd", panel.residualSd());
    catchModel.write(out);
    members.forEach(
        (name, m) -> out.line("member " + name, m.intercept(), m.slope(), m.weight(), m.stretch()));
    carry.write(out);
    if (series != null) {
      series.write(out);
    }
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
