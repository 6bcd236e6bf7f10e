package io.catchflow.studies.reference;

import io.catchflow.models.reference.PerRecruit;
import io.catchflow.models.reference.RecruitFit;
import io.catchflow.processors.kinds.NumberKind;
import io.catchflow.processors.kinds.NumberKind.Column;
import io.catchflow.processors.refusal.UsageException;
import io.catchflow.readers.files.ReadOptions;
import io.catchflow.studies.output.OutputFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What a user asks of {@code reference-points}, and the working out of it. */
public final class PointsRequest {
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

  public boolean namesFiles() {
    return agesFile != null || pairsFile != null;
  }

  /**
   * Works out all that the flags allow, and returns it as lines for a terminal.
   *
   * @param say hears what each file was taken for, and its problems
   */
  public List<String> answer(ReadOptions options, Consumer<String> say) throws IOException {
    requireSense();
    PointsBuilder builder = new PointsBuilder(new PointsReport(), steepness.targets());
    AgeTable table =
        agesFile == null
            ? null
            : new AgeTable(NumberFile.read(agesFile, AgeTable.KIND, options, say), !noPlusGroup);
    PerRecruit ages =
        table != null ? table.perRecruit() : curves.anyGiven() ? curves.perRecruit(m) : null;
    if (table == null || table.hasSpawners()) {
      addRecruitment(builder, ages, options, say);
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
    return builder.report().lines();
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
  }

  private void addRecruitment(
      PointsBuilder builder, @Nullable PerRecruit ages, ReadOptions options, Consumer<String> say)
      throws IOException {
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
      NumberFile file = NumberFile.read(pairsFile, PAIRS, options, say);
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

  private void write(PointsReport report, @Nullable PerRecruit ages) throws IOException {
    if (out != null) {
      OutputFolder folder =
          new OutputFolder(out, Stream.of(agesFile, pairsFile).filter(Objects::nonNull).toList());
      report.table().write(folder, "points.csv");
      if (ages != null) {
        PointsBuilder.perRecruitCurves(ages).write(folder, "per-recruit.csv");
      }
    }
  }
}
