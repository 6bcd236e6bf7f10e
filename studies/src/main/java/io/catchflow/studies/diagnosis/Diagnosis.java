package io.catchflow.studies.diagnosis;

import io.catchflow.models.diagnostics.IndexWarnings;
import io.catchflow.models.diagnostics.MsyBound;
import io.catchflow.models.production.CatchRates;
import io.catchflow.models.production.ProductionFit;
import io.catchflow.models.production.ProductionMethod;
import io.catchflow.models.status.Caveat;
import io.catchflow.models.status.FitContext;
import io.catchflow.models.status.Outcome.Estimate;
import io.catchflow.models.status.Outcome.NoEstimate;
import io.catchflow.models.stock.Stock;
import io.catchflow.processors.assessment.MethodStages;
import io.catchflow.processors.assessment.ModelInputs;
import io.catchflow.processors.cells.Cells;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.processors.refusal.UsageException;
import io.catchflow.schemas.Recipe;
import io.catchflow.schemas.internal.StockInput;
import io.catchflow.studies.chart.Page;
import io.catchflow.studies.output.NumberTable;
import io.catchflow.studies.output.OutputFolder;
import io.catchflow.studies.output.TextColumns;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Every diagnostic of one stock under one production model, whose fit is the pipeline's own. */
public final class Diagnosis {
  public static final String PAGE = "diagnostics.html";

  private final String id;
  private final Stock stock;
  private final ProductionMethod method;
  private final FitContext context;
  private final DiagnosisFlags flags;
  private final List<Caveat> warnings = new ArrayList<>();

  public Diagnosis(
      String id, StockInput input, ProductionMethod method, Recipe recipe, DiagnosisFlags flags) {
    this.id = id;
    this.stock = CatchRates.inPlaceOfEffort(ModelInputs.stock(input));
    this.method = method;
    this.context = MethodStages.context(id, recipe);
    this.flags = flags;
    if (stock.indices().isEmpty() || stock.catches().length() == 0) {
      throw new UsageException(
          BadInput.quote(id)
              + " needs landings, and a series of the kind relative, biomass or effort");
    }
    flags.check(stock);
    input
        .getFlags()
        .forEach(
            flag ->
                warnings.add(
                    new Caveat(
                        flag.getCode(),
                        flag.getMessage()
                            + (flag.getYears().isEmpty() ? "" : " " + flag.getYears()))));
    warnings.addAll(IndexWarnings.of(stock.indices()));
  }

  /** Writes the page and the tables, and returns the findings as lines for a terminal. */
  public List<String> write(OutputFolder folder, Consumer<String> progress) throws IOException {
    progress.accept("Fitting " + method.name());
    ProductionFit fit = method.fit(stock, context);
    DiagnosisReport report = new DiagnosisReport();
    if (fit.outcome() instanceof Estimate estimate) {
      warnings.addAll(estimate.caveats());
      MsyBound.of(stock.catches(), estimate).flatMap(MsyBound::warning).ifPresent(warnings::add);
    } else if (fit.outcome() instanceof NoEstimate none) {
      warnings.add(
          0,
          new Caveat(
              Cells.text(none.reason()),
              method.name()
                  + " gave no estimate, so only the data are checked. "
                  + none.message()));
    }
    new FitSections(report, stock, fit).add();
    progress.accept("Refitting without the last years");
    new RefitSections(report, stock, fit, peeled -> method.fit(peeled, context)).add(flags.peels);
    new ProjectionSection(report, stock, fit, method.removalPerTonne(context))
        .add(flags, context.seedOf(method));
    new IndexSections(report, stock).add();
    new EnvelopeSection(report, stock, fit).add(flags);
    progress.accept("Refitting on every window of years");
    new SurfaceSections(report, stock, context).add();
    return write(report, folder);
  }

  private List<String> write(DiagnosisReport report, OutputFolder folder) throws IOException {
    NumberTable flagged = report.table("warnings.csv", "code", "message");
    warnings.forEach(warning -> flagged.add(warning.code(), warning.message()));
    for (Map.Entry<String, NumberTable> table : report.tables().entrySet()) {
      table.getValue().write(folder, table.getKey());
    }
    NumberTable summary = report.summary();
    List<String> messages = warnings.stream().map(Caveat::message).toList();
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
