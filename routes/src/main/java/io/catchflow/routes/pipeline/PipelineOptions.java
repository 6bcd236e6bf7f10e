package io.catchflow.routes.pipeline;

import io.catchflow.models.ensemble.StatusModel;
import io.catchflow.processors.ecosystem.EcosystemStage;
import io.catchflow.routes.folds.BurstTiming;
import io.catchflow.routes.topics.TopicLayout;
import io.catchflow.schemas.EcosystemRecipe;
import io.catchflow.schemas.Recipe;
import io.catchflow.schemas.internal.CensusRecipe;

/**
 * How to run the pipeline.
 *
 * @param recipe what decides stocks' results
 * @param model the one that the recipe names
 * @param ecosystems what decides ecosystems' results
 * @param census what decides production from grids
 */
public record PipelineOptions(
    Recipe recipe,
    TopicLayout layout,
    BurstTiming timing,
    int fitThreads,
    StatusModel model,
    EcosystemRecipe ecosystems,
    CensusRecipe census) {
  /** Options with the shipped model and food web. */
  public PipelineOptions(Recipe recipe, TopicLayout layout, BurstTiming timing, int fitThreads) {
    this(
        recipe,
        layout,
        timing,
        fitThreads,
        StatusModel.shipped(),
        EcosystemStage.recipe().build(),
        CensusRecipe.newBuilder().build());
  }
}
