package io.catchflow.routes.pipeline;

import io.catchflow.models.ensemble.StatusModel;
import io.catchflow.routes.folds.BurstTiming;
import io.catchflow.routes.topics.TopicLayout;
import io.catchflow.schemas.Recipe;

/**
 * How to run the pipeline.
 *
 * @param recipe the only part that decides results
 * @param model the one that the recipe names
 */
public record PipelineOptions(
    Recipe recipe, TopicLayout layout, BurstTiming timing, int fitThreads, StatusModel model) {
  /** Options with the shipped model. */
  public PipelineOptions(Recipe recipe, TopicLayout layout, BurstTiming timing, int fitThreads) {
    this(recipe, layout, timing, fitThreads, StatusModel.shipped());
  }
}
