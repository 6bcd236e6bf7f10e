package io.catchflow.routes.pipeline;

import io.catchflow.routes.folds.BurstTiming;
import io.catchflow.routes.topics.TopicLayout;
import io.catchflow.schemas.Recipe;

/**
 * How to run the pipeline.
 *
 * @param recipe the only part that decides results
 */
public record PipelineOptions(
    Recipe recipe, TopicLayout layout, BurstTiming timing, int fitThreads) {}
