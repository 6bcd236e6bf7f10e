package io.catchflow.routes.stages;

import io.catchflow.routes.topics.Topics;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.function.Function;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.processor.aggregate.GroupedBodyAggregationStrategy;

/**
 * The routes. Each takes a batch of records, and commits it once its output is safe in Kafka. Those
 * that make results leave the writing to their {@link InOrderDelivery}.
 */
final class PipelineRoutes extends RouteBuilder {
  /** Cleaning takes microseconds a record, so the commit must be spread over many. */
  private static final int INPUT_BATCH = 4000;

  /** Enough to keep every thread busy, and few enough for statuses to come out as they are made. */
  private static final int SERIES_PER_THREAD = 32;

  /** An ecosystem takes about a millisecond. */
  private static final int ECOSYSTEM_BATCH = 500;

  /** A block's month takes from a millisecond to a second. */
  private static final int CENSUS_BATCH = 64;

  private final KafkaEndpoints kafka;
  private final AtLeastOnce atLeastOnce;
  private final Function<String, Delivery> inOrder;
  private final CleanSteps clean;
  private final AssessSteps assess;
  private final EcosystemSteps ecosystems;
  private final CensusSteps census;
  private final ExecutorService fits;
  private final int fitThreads;

  PipelineRoutes(
      KafkaEndpoints kafka,
      AtLeastOnce atLeastOnce,
      Function<String, Delivery> inOrder,
      CleanSteps clean,
      AssessSteps assess,
      EcosystemSteps ecosystems,
      CensusSteps census,
      ExecutorService fits,
      int fitThreads) {
    this.kafka = kafka;
    this.atLeastOnce = atLeastOnce;
    this.inOrder = inOrder;
    this.clean = clean;
    this.assess = assess;
    this.ecosystems = ecosystems;
    this.census = census;
    this.fits = fits;
    this.fitThreads = fitThreads;
  }

  @Override
  public void configure() {
    Topics topics = kafka.topics();
    int seriesBatch = SERIES_PER_THREAD * fitThreads;

    // Bad input is an outcome of a step, never an exception. What does throw fails the batch.
    errorHandler(noErrorHandler());

    // spotless:off
    from(kafka.batches(topics.inputs(), topics.cleanGroup(), INPUT_BATCH)).routeId("clean-input")
        .policy(atLeastOnce.with(Delivery.REPEATABLE))
        .process(clean::toFactsAndRejections)
        .process(kafka::address)
        .to(kafka.output())
        .process(kafka::countWritten);

    from(kafka.batches(List.of(topics.stockSeries()), topics.assessGroup(), seriesBatch)).routeId("assess-stock")
        .policy(atLeastOnce.with(inOrder.apply(topics.assessGroup())))
        .process(assess::keepLatestSeries)
        .split(body(), new GroupedBodyAggregationStrategy()).executorService(fits).stopOnException()
            .process(assess::fitProductionModels)
            .process(assess::estimateStatus)
            .process(assess::chooseHeadline)
        .end();

    from(kafka.batches(List.of(topics.censusJobs()), topics.censusGroup(), CENSUS_BATCH)).routeId("count-production")
        .policy(atLeastOnce.with(Delivery.REPEATABLE))
        .process(census::computeAndCountPixels)
        .process(kafka::address)
        .to(kafka.output())
        .process(kafka::countWritten);

    from(kafka.batches(List.of(topics.ecosystemInputs()), topics.ecosystemGroup(), ECOSYSTEM_BATCH)).routeId("assess-ecosystem")
        .policy(atLeastOnce.with(inOrder.apply(topics.ecosystemGroup())))
        .process(ecosystems::estimateYieldAndRatios);
    // spotless:on
  }
}
