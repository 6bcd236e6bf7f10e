package io.catchflow.models.status;

import java.util.List;

/**
 * What an estimate of the last year rests on.
 *
 * @param evidence the best kind that it used
 * @param explanation what drove it, in plain words, or nothing
 * @param members the other methods that it consulted
 */
public record Basis(Evidence evidence, String explanation, List<Member> members) {
  static final Basis CATCH_ALONE = new Basis(Evidence.CATCH_ONLY, "", List.of());

  /** Kinds of evidence, from the weakest. */
  public enum Evidence {
    CATCH_ONLY,
    PAST_ASSESSMENT,
    INDEX,
    BIOMASS
  }

  public Basis {
    members = List.copyOf(members);
  }

  /**
   * A method that was consulted.
   *
   * @param weight how far ln(B/Bmsy) moves for a unit change in the log of the member's median
   */
  public record Member(String method, Outcome outcome, double weight) {}
}
