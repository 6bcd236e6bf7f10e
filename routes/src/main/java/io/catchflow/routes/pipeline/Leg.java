package io.catchflow.routes.pipeline;

import io.catchflow.routes.topics.Topic;
import io.catchflow.routes.topics.Topics;
import java.util.List;

/** The pipeline's consumers, each after all that it depends on. The census runs beside the fits. */
enum Leg {
  CLEAN("Cleaning"),
  STOCK_FOLD("Gathering series"),
  BLOCK_FOLD("Gathering tiles"),
  CENSUS("Counting pixels"),
  CENSUS_FOLD("Summing production"),
  ASSESS("Fitting"),
  STATUS_FOLD("Noting changes"),
  AREA_FOLD("Summing areas"),
  YEAR_FOLD("Gathering ecosystems"),
  ECOSYSTEM("Working out ecosystems");

  private final String step;

  Leg(String step) {
    this.step = step;
  }

  /** What a user is told that it does. */
  String step() {
    return step;
  }

  String group(Topics topics) {
    return switch (this) {
      case CLEAN -> topics.cleanGroup();
      case ASSESS -> topics.assessGroup();
      case ECOSYSTEM -> topics.ecosystemGroup();
      case CENSUS -> topics.censusGroup();
      case STOCK_FOLD, BLOCK_FOLD, CENSUS_FOLD, STATUS_FOLD, AREA_FOLD, YEAR_FOLD ->
          topics.foldGroup();
    };
  }

  List<Topic<?>> reads(Topics topics) {
    return switch (this) {
      case CLEAN -> topics.inputs();
      case STOCK_FOLD -> List.of(topics.facts());
      case BLOCK_FOLD -> List.of(topics.blockFacts());
      case CENSUS -> List.of(topics.censusJobs());
      case CENSUS_FOLD -> List.of(topics.censusParts());
      case ASSESS -> List.of(topics.stockSeries());
      case STATUS_FOLD -> List.of(topics.stockStatus());
      case AREA_FOLD -> List.of(topics.areaFacts());
      case YEAR_FOLD -> List.of(topics.yearFacts());
      case ECOSYSTEM -> List.of(topics.ecosystemInputs());
    };
  }
}
