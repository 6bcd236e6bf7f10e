package io.catchflow.models.catalogue;

import io.catchflow.models.catchonly.Cmsy;
import io.catchflow.models.catchonly.Comsir;
import io.catchflow.models.catchonly.Sscom;
import io.catchflow.models.ensemble.Ensemble;
import io.catchflow.models.ensemble.StatusModel;
import io.catchflow.models.likelihood.External;
import io.catchflow.models.likelihood.ObservationError;
import io.catchflow.models.likelihood.ProcessError;
import io.catchflow.models.likelihood.StateSpace;
import io.catchflow.models.panel.Mprm;
import io.catchflow.models.statespace.BayesPella;
import io.catchflow.models.statespace.BayesSchaefer;
import io.catchflow.models.status.StatusMethod;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Builds the methods. One that is listed here gets its settings, metrics and output rows. */
public final class MethodCatalogue {
  private static final StatusMethod CMSY = new Cmsy();
  private static final StatusMethod COMSIR = new Comsir();
  private static final StatusMethod SSCOM = new Sscom();
  private static final List<StatusMethod> MEMBERS = List.of(CMSY, COMSIR, SSCOM);

  private record Listed(StatusMethod method, String description) {}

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
    return listed(model).stream().map(Listed::method).toList();
  }

  private static List<Listed> listed(StatusModel model) {
    Ensemble ensemble = new Ensemble(model, MEMBERS);
    return List.of(
        new Listed(
            ensemble,
            "A state-space model of biomass and fishing pressure, trained on stocks of known"
                + " status. It reads the catch, the species, the area, and any survey, effort or"
                + " assessment."),
        new Listed(
            CMSY,
            "Schaefer models that could have given the catch, within assumed ranges of productivity"
                + " and depletion."),
        new Listed(
            COMSIR, "A Schaefer model in which effort follows biomass, fitted to the catch."),
        new Listed(SSCOM, "A state-space model of biomass and effort, fitted to the catch."),
        new Listed(ensemble.mprm(), "A panel regression on the shape of the catch history."),
        new Listed(
            new ObservationError(),
            "A production model without process error, fitted to indices by least squares."),
        new Listed(
            new External(),
            "A production curve fitted to the yearly surplus of an assessment's biomass."),
        new Listed(
            new StateSpace(),
            "A production model with errors in both growth and the biomass series, fitted by"
                + " likelihood."),
        new Listed(
            new ProcessError(),
            "A production model that takes a biomass series as exact, and its growth as"
                + " uncertain."),
        new Listed(
            new BayesSchaefer(), "A Bayesian state-space Schaefer model, fitted to indices."),
        new Listed(
            new BayesPella(),
            "A Bayesian state-space Pella-Tomlinson model, fitted to indices or biomass."));
  }

  /** What each method is, in a sentence or two for the pages, by name. */
  public static Map<String, String> descriptions() {
    Map<String, String> descriptions = new LinkedHashMap<>();
    listed(StatusModel.shipped())
        .forEach(it -> descriptions.put(it.method().name(), it.description()));
    return descriptions;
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

  /** The methods that a superensemble consults beside {@code mprm}. */
  public static List<StatusMethod> members() {
    return MEMBERS;
  }

  /**
   * What runs when no method is named: the ensemble, and {@code cmsy}, which also gives r and K.
   */
  public static List<StatusMethod> defaults() {
    return shipped().subList(0, 2);
  }

  /** The names of the methods whose estimates are then also given for a stock with an index. */
  public static List<String> defaultsWithIndex() {
    return List.of("bayes-pella");
  }
}
