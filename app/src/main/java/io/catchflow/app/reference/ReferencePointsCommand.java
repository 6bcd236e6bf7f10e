package io.catchflow.app.reference;

import io.catchflow.app.cli.Console;
import io.catchflow.app.cli.ExitStatus;
import io.catchflow.app.cli.FileOptions;
import io.catchflow.app.export.OutputFolder;
import io.catchflow.app.settings.UsageException;
import io.catchflow.models.reference.PerRecruit;
import io.catchflow.models.reference.RecruitFit;
import io.catchflow.processors.cleaning.NumberKind;
import io.catchflow.processors.cleaning.NumberKind.Column;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code catchflow reference-points}. */
@Command(
    name = "reference-points",
    description =
        "Works out reference points from steepness, life history or a stock-recruit table.",
    footer = {
      "  catchflow reference-points --steepness 0.8 --m 0.15 --target-spr 0.4",
      "  catchflow reference-points --steepness 0.7 --m 0.2 --linf 80 --growth-k 0.2 --maturity-age"
          + " 4",
      "  catchflow reference-points --ages examples/life-history/ages.csv \\",
      "      --stock-recruit examples/life-history/stock-recruit.csv --out out"
    })
public final class ReferencePointsCommand implements Callable<Integer> {
  private static final NumberKind PAIRS =
      new NumberKind(
          "stock-recruit pairs",
          List.of(
              new Column("year", false, 0, 9999),
              new Column("ssb", true, 1e-12, 1e30),
              new Column("recruits", true, 1e-12, 1e30)));

  @Option(names = "--m", paramLabel = "RATE", description = "Natural mortality, per year.")
  private @Nullable Double m;

  @Mixin private SteepnessFlags steepness;
  @Mixin private LifeHistoryFlags curves;

  @Option(
      names = "--ages",
      paramLabel = "FILE",
      description =
          "In place of the curves: age,m,weight,maturity, selectivity or f, [biomass or numbers].")
  private @Nullable Path agesFile;

  @Option(names = "--no-plus-group", description = "No fish outlives that table's last age.")
  private boolean noPlusGroup;

  @Option(
      names = "--stock-recruit",
      paramLabel = "FILE",
      description = "Pairs to fit curves to: [year],ssb,recruits.")
  private @Nullable Path pairsFile;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Also write the points, and curves, as CSV.")
  private @Nullable Path out;

  @Mixin private FileOptions fileOptions;

  private final Console console;

  public ReferencePointsCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    requireSense();
    PointsBuilder builder = new PointsBuilder(new PointsReport(), steepness.targets());
    AgeTable table =
        agesFile == null ? null : new AgeTable(read(agesFile, AgeTable.KIND), !noPlusGroup);
    PerRecruit ages =
        table != null ? table.perRecruit() : curves.anyGiven() ? curves.perRecruit(m) : null;
    if (table == null || table.hasSpawners()) {
      addRecruitment(builder, ages);
    } else if (steepness.shapesACurve() || builder.targets().spr() != null || pairsFile != null) {
      throw new UsageException(agesFile + ": recruitment and SPR need a maturity for each age");
    }
    if (ages != null) {
      builder.perRecruit(ages, table == null || table.hasSpawners());
    }
    if (table != null) {
      table.weightedF().ifPresent(builder::weightedF);
    }
    write(builder.report(), ages);
    return ExitStatus.SUCCESS;
  }

  private void requireSense() {
    if (m == null && agesFile == null && !steepness.isStated()) {
      throw new UsageException(
          "give --steepness, --m or --ages; see 'catchflow help reference-points'");
    }
    if (agesFile != null && (m != null || curves.anyGiven())) {
      throw new UsageException(
          "--ages takes the place of --m and the flags of growth, maturity and selectivity");
    }
    if (agesFile == null && noPlusGroup) {
      throw new UsageException("--no-plus-group is for --ages");
    }
    if (fileOptions.options().sumRows()
        || (agesFile == null && pairsFile == null && fileOptions.anyGiven())) {
      throw new UsageException(
          "--encoding and --decimal-mark are for files, and --sum-rows for landings");
    }
  }

  private void addRecruitment(PointsBuilder builder, @Nullable PerRecruit ages) throws IOException {
    if (pairsFile == null || steepness.shapesACurve()) {
      steepness.addPoints(
          builder,
          m == null || curves.mortalityVaries() ? null : Ranges.between("--m", m, 0, 100),
          ages);
    }
    if (pairsFile != null) {
      if (ages == null) {
        throw new UsageException("--stock-recruit needs --ages, or --linf and the other curves");
      }
      NumberFile file = read(pairsFile, PAIRS);
      if (file.rows().size() < RecruitFit.MIN_PAIRS) {
        throw file.problem("a fit needs " + RecruitFit.MIN_PAIRS + " pairs or more");
      }
      builder.stockRecruit(
          ages,
          RecruitFit.all(
              file.rows().stream()
                  .map(
                      row ->
                          new RecruitFit.Pair(
                              row.getOrDefault("ssb", 0.0), row.getOrDefault("recruits", 0.0)))
                  .toList()));
    }
  }

  private NumberFile read(Path file, NumberKind kind) throws IOException {
    return NumberFile.read(file, kind, fileOptions.options(), console);
  }

  private void write(PointsReport report, @Nullable PerRecruit ages) throws IOException {
    if (out != null) {
      OutputFolder folder =
          new OutputFolder(out, Stream.of(agesFile, pairsFile).filter(Objects::nonNull).toList());
      report.table().write(folder, "points.csv");
      if (ages != null) {
        PointsBuilder.perRecruitCurves(ages).write(folder, "per-recruit.csv");
      }
    }
    report.lines().forEach(console.out()::println);
  }
}
