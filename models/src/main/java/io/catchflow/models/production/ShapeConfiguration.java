package io.catchflow.models.production;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** What the mean of ln n depends on. Thorson et al. (2012), equations 7a-d. */
public enum ShapeConfiguration {
  POOLED,
  ORDER,
  LENGTH,
  BOTH;

  /** The term of all stocks, where orders are not told apart. */
  public static final String POOLED_TERM = "pooled";

  /** The term of ln Lmax. */
  public static final String SLOPE_TERM = "slope";

  /** The term of the stocks outside the orders that have their own. */
  public static final String OTHER_TERM = "Other";

  public boolean byOrder() {
    return this == ORDER || this == BOTH;
  }

  public boolean byLength() {
    return this == LENGTH || this == BOTH;
  }

  /** The terms that it may have. */
  public List<String> terms() {
    List<String> terms = new ArrayList<>(byOrder() ? TraditionalOrders.NAMES : List.of());
    terms.add(byOrder() ? OTHER_TERM : POOLED_TERM);
    if (byLength()) {
      terms.add(SLOPE_TERM);
    }
    return terms;
  }

  /** The name in files. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
