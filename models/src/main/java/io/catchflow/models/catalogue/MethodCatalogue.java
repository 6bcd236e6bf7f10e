package io.catchflow.models.catalogue;

import io.catchflow.models.catchonly.Cmsy;
import io.catchflow.models.catchonly.Comsir;
import io.catchflow.models.catchonly.Sscom;
import io.catchflow.models.ensemble.Ensemble;
import io.catchflow.models.ensemble.Members;
import io.catchflow.models.ensemble.StatusModel;
import io.catchflow.models.likelihood.External;
import io.catchflow.models.likelihood.ObservationError;
import io.catchflow.models.likelihood.ProcessError;
import io.catchflow.models.likelihood.StateSpace;
import io.catchflow.models.panel.Mprm;
import io.catchflow.models.statespace.BayesPella;
import io.catchflow.models.statespace.BayesSchaefer;
import io.catchflow.models.status.StatusMethod;
import java.util.ArrayList;
import java.util.List;

/** Builds the methods. One that is listed here gets its settings, metrics and output rows. */
public final class MethodCatalogue {
  private static final StatusMethod BAYES_PELLA = new BayesPella();
  private static final Members MEMBERS =
      new Members(List.of(new Cmsy()), List.of(new Comsir(), new Sscom()), BAYES_PELLA);

  /** Loads the shipped model on first use. */
  private static final class Shipped {
    static final List<StatusMethod> ALL = using(StatusModel.shipped());
  }

  private MethodCatalogue() {}

  /** Every method, with the shipped model, in the order of preference for the headline. */
  public static List<StatusMethod> shipped() {
    return Shipped.ALL;
  }

  /** Every method, in the same order, with the given model. */
  public static List<StatusMethod> using(StatusModel model) {
    Ensemble ensemble = new Ensemble(model, MEMBERS);
    List<StatusMethod> all = new ArrayList<>(List.of(ensemble));
    all.addAll(MEMBERS.always());
    all.addAll(MEMBERS.whenAsked());
    all.add(ensemble.mprm());
    all.add(new ObservationError());
    all.add(new External());
    all.add(new StateSpace());
    all.add(new ProcessError());
    all.add(new BayesSchaefer());
    all.add(BAYES_PELLA);
    return List.copyOf(all);
  }

  /** Whether the method's answers depend on the model. */
  public static boolean usesModel(StatusMethod method) {
    return method instanceof Ensemble || method instanceof Mprm;
  }

  /** Whether the method's answers depend on the priors of the production curve's shape. */
  public static boolean usesShapePriors(StatusMethod method) {
    return method instanceof Ensemble
        || method instanceof BayesPella
        || method instanceof ProcessError;
  }

  /** The methods that the ensemble consults. */
  public static Members members() {
    return MEMBERS;
  }

  /**
   * What runs when no method is named: the ensemble, and the member that also gives r, K and MSY.
   */
  public static List<StatusMethod> defaults() {
    return shipped().subList(0, 2);
  }

  /** The names of the methods whose estimates are then also given for a stock with an index. */
  public static List<String> defaultsWithIndex() {
    return List.of("bayes-pella");
  }
}
