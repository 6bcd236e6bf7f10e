package io.catchflow.processors.indicators;

import io.catchflow.processors.records.Findings;
import io.catchflow.schemas.ClassShares;
import io.catchflow.schemas.IndicatorBasis;
import io.catchflow.schemas.internal.ListMember;
import io.catchflow.schemas.internal.MemberYear;
import io.catchflow.schemas.internal.RecordYear;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one basis knows of a listed stock in one year.
 *
 * @param counts what the stock adds to the count of each class
 * @param overfished the probability that it is, from which the interval follows
 * @param carried whether this is the status of an earlier year
 */
record KnownStatus(ClassShares counts, double overfished, int tier, boolean carried) {
  /** Null if the basis does not know the stock in that year. */
  static @Nullable KnownStatus of(ListMember member, IndicatorBasis basis, int year) {
    return basis == IndicatorBasis.OF_RECORD ? ofRecord(member, year) : estimated(member, year);
  }

  private static @Nullable KnownStatus ofRecord(ListMember member, int year) {
    RecordYear latest = null;
    for (RecordYear record : member.getRecords()) {
      latest = record.getYear() <= year ? record : latest;
    }
    if (latest == null || year - latest.getYear() > member.getMaxAge()) {
      return null;
    }
    return new KnownStatus(
        Findings.certain(latest.getStatus()),
        latest.getOverfished(),
        latest.getTier(),
        latest.getYear() < year);
  }

  private static @Nullable KnownStatus estimated(ListMember member, int year) {
    List<MemberYear> years = member.getYears();
    if (years.isEmpty() || year < years.get(0).getYear()) {
      return null;
    }
    int index = Math.min(year - years.get(0).getYear(), years.size() - 1);
    MemberYear held = years.get(index);
    ClassShares probabilities = held.getProbabilities();
    return probabilities == null
        ? null
        : new KnownStatus(
            probabilities,
            probabilities.getOverfished(),
            member.getTiers().get(index),
            held.getCarried() || held.getYear() < year);
  }
}
