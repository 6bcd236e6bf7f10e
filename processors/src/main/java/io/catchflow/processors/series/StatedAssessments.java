package io.catchflow.processors.series;

import io.catchflow.schemas.Flag;
import io.catchflow.schemas.RecordStatus;
import io.catchflow.schemas.StockAssessment;
import io.catchflow.schemas.Wire;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** A stock's assessments of record, as its input holds them. */
final class StatedAssessments {
  /** The status repeats them beside the series and the estimates, and must fit a Kafka record. */
  private static final int MAX_BYTES = 150_000;

  private static final Wire<StockAssessment> WIRE = Wire.of(StockAssessment.class);

  private StatedAssessments() {}

  /**
   * Those that are not withdrawn, by year and then in the order of issue. That order is all that
   * their dates decide, so the dates are left out.
   *
   * @param issued in the order of issue
   * @param flags gains one if the oldest had to be left out
   */
  static List<StockAssessment> of(Stream<StockAssessment> issued, List<Flag> flags) {
    List<StockAssessment> all =
        issued
            .filter(assessment -> assessment.getStatus() == RecordStatus.REPORTED)
            .map(assessment -> StockAssessment.newBuilder(assessment).setRevisedAt(null).build())
            .sorted(Comparator.comparingInt(StockAssessment::getYear))
            .toList();
    int bytes = 0;
    for (int i = all.size() - 1; i >= 0; i--) {
      bytes += WIRE.encode(all.get(i)).length;
      if (bytes > MAX_BYTES) {
        String message =
            "Its assessments do not fit in one record, so the oldest %s are not used. Withdraw some."
                .formatted(i + 1);
        flags.add(new Flag("too_many_assessments", message, List.of()));
        return all.subList(i + 1, all.size());
      }
    }
    return all;
  }
}
