package io.catchflow.studies.reference;

import static io.catchflow.studies.reference.Ranges.between;
import static java.util.Objects.requireNonNullElse;

import io.catchflow.models.reference.LifeHistory;
import io.catchflow.models.reference.LifeHistory.Ogive;
import io.catchflow.models.reference.PerRecruit;
import io.catchflow.processors.refusal.UsageException;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that describe an age-structured stock by its curves. */
final class LifeHistoryFlags {
  private static final double OLDEST = 501;

  @Option(names = "--linf", paramLabel = "CM", description = "The asymptotic length.")
  private @Nullable Double linf;

  @Option(names = "--growth-k", paramLabel = "K", description = "The growth coefficient, per year.")
  private @Nullable Double growthK;

  @Option(
      names = "--t0",
      paramLabel = "YEARS",
      description = "The age of no length. Default: -0.5.")
  private @Nullable Double t0;

  @Option(names = "--max-age", paramLabel = "N", description = "The last age. Default: 30.")
  private @Nullable Integer maxAge;

  @Option(
      names = "--m1",
      paramLabel = "CM",
      description = "Makes mortality at length L be M + m1/L.")
  private @Nullable Double m1;

  @Option(names = "--maturity-age", paramLabel = "AGE", description = "When half are mature.")
  private @Nullable Double maturityAge;

  @Option(names = "--maturity-spread", paramLabel = "YEARS", description = "Default: 0.5.")
  private @Nullable Double maturitySpread;

  @Option(
      names = "--selectivity-age",
      paramLabel = "AGE",
      description = "When half are fished. Default: as maturity.")
  private @Nullable Double selectivityAge;

  @Option(
      names = "--selectivity-spread",
      paramLabel = "YEARS",
      description = "Default: as maturity.")
  private @Nullable Double selectivitySpread;

  @Option(
      names = "--dome-age",
      paramLabel = "AGE",
      description = "When half have outgrown the gear.")
  private @Nullable Double domeAge;

  boolean anyGiven() {
    return Stream.of(
            linf,
            growthK,
            t0,
            maxAge,
            m1,
            maturityAge,
            maturitySpread,
            selectivityAge,
            selectivitySpread,
            domeAge)
        .anyMatch(Objects::nonNull);
  }

  boolean mortalityVaries() {
    return m1 != null;
  }

  PerRecruit perRecruit(@Nullable Double m0) {
    int lastAge = requireNonNullElse(maxAge, 30);
    if (lastAge < 1 || lastAge >= OLDEST) {
      throw new UsageException("--max-age must be from 1 to 500, not " + lastAge);
    }
    Ogive maturity =
        new Ogive(
            between("--maturity-age", maturityAge, 0, lastAge),
            between("--maturity-spread", requireNonNullElse(maturitySpread, 0.5), 0, OLDEST));
    Ogive entry =
        new Ogive(
            between(
                "--selectivity-age",
                requireNonNullElse(selectivityAge, maturity.midAge()),
                -1,
                lastAge),
            between(
                "--selectivity-spread",
                requireNonNullElse(selectivitySpread, maturity.spreadYears()),
                0,
                OLDEST));
    LifeHistory stock =
        new LifeHistory(
            between("--linf", linf, 0, 5000),
            between("--growth-k", growthK, 0, 100),
            between("--t0", requireNonNullElse(t0, -0.5), -100, 0),
            lastAge,
            between("--m", m0, 0, 100),
            m1 == null ? 0 : between("--m1", m1, 0, 5000),
            maturity);
    return new PerRecruit(
        domeAge == null
            ? stock.fishedBy(entry)
            : stock.fishedBy(
                entry,
                new Ogive(
                    between("--dome-age", domeAge, entry.midAge(), OLDEST), entry.spreadYears())),
        false);
  }
}
