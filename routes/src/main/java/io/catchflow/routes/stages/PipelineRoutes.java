package io.catchflow.routes.stages;

import static io.catchflow.routes.delivery.TopicComponent.topic;

import io.catchflow.routes.delivery.TopicComponent;
import io.catchflow.routes.topics.Topic;
import io.catchflow.routes.topics.Topics;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.function.Supplier;
import org.apache.camel.Endpoint;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.processor.aggregate.GroupedBodyAggregationStrategy;

/** The routes. {@link TopicComponent} says how their batches are written and committed. */
final class PipelineRoutes extends RouteBuilder {

  /** Cleaning takes microseconds a record, so the commit must be spread over many. */
  private static final int INPUT_BATCH = 4000;

  /** Enough to keep every thread busy, and few enough for statuses to come out as they are made. */
  private static final int SERIES_PER_THREAD = 32;

  /** A production model takes up to seconds. */
  private static final int JOBS_PER_THREAD = 4;

  /** An ecosystem takes about a millisecond. */
  private static final int ECOSYSTEM_BATCH = 500;

  /** A block's month takes from a millisecond to a second. */
  private static final int CENSUS_BATCH = 64;

  private final Topics topics;
  private final CleanSteps clean;
  private final AssessSteps assess;
  private final EcosystemSteps ecosystems;
  private final CensusSteps census;
  private final Supplier<ExecutorService> threads;
  private final int fitThreads;

  /** Each route that fits takes a pool from {@code threads}. */
  PipelineRoutes(
      Topics topics,
      CleanSteps clean,
      AssessSteps assess,
      EcosystemSteps ecosystems,
      CensusSteps census,
      Supplier<ExecutorService> threads,
      int fitThreads) {
    this.topics = topics;
    this.clean = clean;
    this.assess = assess;
    this.ecosystems = ecosystems;
    this.census = census;
    this.threads = threads;
    this.fitThreads = fitThreads;
  }

  @Override
  public void configure() {
    // Bad input is an outcome of a step, never an exception. What does throw fails the batch.
    errorHandler(noErrorHandler());

    // spotless:off
    from(batches(topics.inputs(), INPUT_BATCH)).routeId("clean-input")
        .process(clean::toFactsAndRejections)
        .to(topic(topics.facts()))
        .to(topic(topics.areaFacts()))
        .to(topic(topics.blockFacts()))
        .to(topic(topics.rejected()));

    // A sampled fit takes a hundred times as long as a headline, so it has a route of its own.
    from(batches(topics.productionJobs(), JOBS_PER_THREAD * fitThreads)).routeId("fit-production")
        .process(assess::keepLatestSeries)
        .split(body(), new GroupedBodyAggregationStrategy()).executorService(threads.get()).stopOnException()
            .process(assess::fitProductionModels)
            .process(assess::passOnWithFits)
        .end()
        .to(topic(topics.stockSeries()));

    from(batches(topics.stockSeries(), SERIES_PER_THREAD * fitThreads)).routeId("assess-stock")
        .process(assess::beginCount)
        .process(assess::keepLatestSeries)
        .split(body(), new GroupedBodyAggregationStrategy()).executorService(threads.get()).stopOnException()
            .process(assess::fitProductionModels)
            .process(assess::estimateStatus)
            .process(assess::chooseHeadline)
            .process(assess::projectAndAdvise)
        .end()
        .to(topic(topics.productionFits()))
        .to(topic(topics.advice()))
        .to(topic(topics.stockStatus()));

    from(batches(topics.censusJobs(), CENSUS_BATCH)).routeId("count-production")
        .process(census::computeAndCountPixels)
        .to(topic(topics.censusParts()));

    from(batches(topics.ecosystemInputs(), ECOSYSTEM_BATCH)).routeId("assess-ecosystem")
        .process(ecosystems::estimateYieldAndRatios)
        .to(topic(topics.ecosystemStatus()));
    // spotless:on
  }

  private Endpoint batches(Topic<?> of, int maxRecords) {
    return batches(List.of(of), maxRecords);
  }

  private Endpoint batches(List<Topic<?>> of, int maxRecords) {
    return TopicComponent.batches(getContext(), of, maxRecords);
  }
}
