package io.catchflow.studies.diagnosis;

import io.catchflow.models.diagnostics.IndexWarnings;
import io.catchflow.models.diagnostics.MsyBound;
import io.catchflow.models.ensemble.Ensemble;
import io.catchflow.models.outlook.CurveStock;
import io.catchflow.models.outlook.Outlook;
import io.catchflow.models.production.CatchRates;
import io.catchflow.models.production.ProductionFit;
import io.catchflow.models.production.ProductionMethod;
import io.catchflow.models.status.Caveat;
import io.catchflow.models.status.FitContext;
import io.catchflow.models.status.Outcome;
import io.catchflow.models.status.Outcome.Estimate;
import io.catchflow.models.status.Outcome.NoEstimate;
import io.catchflow.models.status.StatusMethod;
import io.catchflow.models.status.YearStatus;
import io.catchflow.models.stock.Stock;
import io.catchflow.processors.assessment.MethodStages;
import io.catchflow.processors.assessment.ModelInputs;
import io.catchflow.processors.cells.Cells;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.processors.refusal.UsageException;
import io.catchflow.schemas.Flag;
import io.catchflow.schemas.Recipe;
import io.catchflow.schemas.internal.StockInput;
import io.catchflow.studies.chart.Page;
import io.catchflow.studies.output.NumberTable;
import io.catchflow.studies.output.OutputFolder;
import io.catchflow.studies.output.TextColumns;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Every diagnostic of one stock under the headline or a production model, fitted as the pipeline
 * fits it.
 */
public final class Diagnosis {
  public static final String PAGE = "diagnostics.html";

  private final String id;
  private final StatusMethod method;
  private final FitContext context;
  private final DiagnosisFlags flags;
  private final List<Flag> dataFlags;

  /** As it is fitted, and with its effort as catch rates, as it is checked. */
  private final Stock stock;

  private final Stock indexed;

  /**
   * What a diagnosis came to.
   *
   * @param lines the findings, for a terminal
   * @param last null without an estimate
   * @param adviceTonnes null without advice
   */
  public record Findings(
      List<String> lines,
      @Nullable YearStatus last,
      @Nullable Double adviceTonnes,
      List<Caveat> warnings) {}

  /** Takes a method that {@link #canCheck} allows. */
  public Diagnosis(
      String id, StockInput input, StatusMethod method, Recipe recipe, DiagnosisFlags flags) {
    this.id = id;
    this.method = method;
    this.context = MethodStages.context(id, recipe);
    this.flags = flags;
    this.dataFlags = input.getFlags();
    Stock given = ModelInputs.stock(input);
    indexed = CatchRates.inPlaceOfEffort(given);
    stock = method instanceof Ensemble ? given : indexed;
    if (stock.catches().length() == 0) {
      throw new UsageException(BadInput.quote(id) + " needs landings");
    }
    if (method instanceof ProductionMethod && stock.indices().isEmpty()) {
      throw new UsageException(
          "%s needs a series of the kind relative, biomass or effort for %s"
              .formatted(BadInput.quote(id), method.name()));
    }
    flags.check(indexed);
  }

  public static boolean canCheck(StatusMethod method) {
    return method instanceof Ensemble || method instanceof ProductionMethod;
  }

  /** Writes the page and the tables. */
  public Findings write(OutputFolder folder, Consumer<String> progress) throws IOException {
    progress.accept("Fitting " + method.name());
    ProductionFit fit = fit(stock);
    DiagnosisReport report = new DiagnosisReport();
    warn(fit.outcome(), report);
    new FitSections(report, indexed, fit).add();
    progress.accept("Refitting without the last years");
    new RefitSections(report, stock, fit, this::fit).add(flags.peels);
    NumberTable projections = ProjectionSection.table(report);
    YearStatus last = null;
    Double advice = null;
    if (fit.outcome() instanceof Estimate estimate) {
      last = estimate.last();
      Outlook outlook = outlook(fit, estimate).orElse(null);
      if (outlook != null) {
        new ProjectionSection(report, estimate, outlook, context, removalPerTonne())
            .add(flags, method instanceof Ensemble, projections);
        advice =
            method instanceof Ensemble && outlook.noAdvice() == null
                ? outlook.ruled().tonnes()
                : null;
      }
    }
    new IndexSections(report, indexed).add();
    new EnvelopeSection(report, indexed, fit).add(flags);
    progress.accept("Refitting on every window of years");
    new SurfaceSections(report, indexed, context).add();
    return new Findings(write(report, folder), last, advice, report.warnings());
  }

  private ProductionFit fit(Stock known) {
    return method instanceof ProductionMethod production
        ? production.fit(known, context)
        : new ProductionFit(method.estimate(known, context), List.of(), List.of());
  }

  private double removalPerTonne() {
    return method instanceof ProductionMethod production ? production.removalPerTonne(context) : 1;
  }

  private Optional<Outlook> outlook(ProductionFit fit, Estimate estimate) {
    List<String> codes = dataFlags.stream().map(Flag::getCode).toList();
    if (method instanceof Ensemble ensemble) {
      return Outlook.ofHeadline(ensemble.fit(stock, context), stock, context, codes);
    }
    return fit.draws().isEmpty()
        ? Optional.empty()
        : Optional.of(
            Outlook.of(stock, estimate, CurveStock.of(fit, removalPerTonne()), context, codes));
  }

  private void warn(Outcome outcome, DiagnosisReport report) {
    if (outcome instanceof NoEstimate none) {
      report.warn(
          new Caveat(
              Cells.text(none.reason()),
              method.name()
                  + " gave no estimate, so only the data are checked. "
                  + none.message()));
    }
    for (Flag flag : dataFlags) {
      report.warn(
          new Caveat(
              flag.getCode(),
              flag.getMessage() + (flag.getYears().isEmpty() ? "" : " " + flag.getYears())));
    }
    IndexWarnings.of(indexed.indices()).forEach(report::warn);
    if (outcome instanceof Estimate estimate) {
      estimate.caveats().forEach(report::warn);
      MsyBound.of(stock.catches(), estimate).flatMap(MsyBound::warning).ifPresent(report::warn);
    }
  }

  private List<String> write(DiagnosisReport report, OutputFolder folder) throws IOException {
    NumberTable flagged = report.table("warnings.csv", "code", "message");
    report.warnings().forEach(warning -> flagged.add(warning.code(), warning.message()));
    for (Map.Entry<String, NumberTable> table : report.tables().entrySet()) {
      table.getValue().write(folder, table.getKey());
    }
    NumberTable summary = report.findings();
    List<String> messages = report.warnings().stream().map(Caveat::message).toList();
    Page page = new Page(id + ": diagnostics of " + method.name());
    page.paragraph(
        "Each plot's numbers are in the CSV files beside this page. A fit that passes every check"
            + " can still be wrong.");
    page.heading("Findings").bullets(messages).table(summary.header(), summary.shown());
    report.layOut(page);
    folder.text(PAGE, page.html());
    return Stream.concat(
            TextColumns.aligned(
                Stream.concat(Stream.of(summary.header()), summary.shown().stream()).toList())
                .stream(),
            messages.stream().map(message -> BadInput.printable("Warning: " + message)))
        .toList();
  }
}
