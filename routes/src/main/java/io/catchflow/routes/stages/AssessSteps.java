package io.catchflow.routes.stages;

import io.catchflow.models.ensemble.StatusModel;
import io.catchflow.processors.assessment.FitRequest;
import io.catchflow.processors.assessment.Headline;
import io.catchflow.processors.assessment.MethodStages;
import io.catchflow.processors.assessment.OutlookStage;
import io.catchflow.processors.history.CauseFits;
import io.catchflow.routes.delivery.Batch;
import io.catchflow.routes.metrics.PipelineMetrics;
import io.catchflow.routes.topics.Outgoing;
import io.catchflow.routes.topics.Topics;
import io.catchflow.schemas.StockStatus;
import io.catchflow.schemas.internal.StockSeries;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.camel.Exchange;
import org.apache.camel.InvalidPayloadException;

/** The steps of the routes {@code fit-production} and {@code assess-stock}. */
final class AssessSteps {
  /** Under Kafka's megabyte. A series that its fits would take past this is fitted again. */
  private static final int MOST_SERIES_BYTES = 950_000;

  private record Headed(FitRequest stock, StockStatus status) {}

  private final AtomicLong fitted = new AtomicLong();
  private final Topics topics;
  private final MethodStages methods;
  private final CauseFits causes;

  private final PipelineMetrics metrics;

  AssessSteps(Topics topics, StatusModel model, PipelineMetrics metrics) {
    this.topics = topics;
    this.methods = new MethodStages(metrics::fitted, model);
    this.causes = new CauseFits(model);

    this.metrics = metrics;
  }

  /** A series that a later one in the same batch replaces is not worth a fit. */
  void keepLatestSeries(Exchange exchange) {

    Map<String, StockSeries> latest = new LinkedHashMap<>();
    for (Batch.Item item : Batch.of(exchange).items()) {
      StockSeries series = topics.stockSeries().decode(item.value());
      if (series != null) {
        latest.merge(series.getStock(), series, CauseFits::later);
      }
    }
    exchange.getMessage().setBody(latest.values().stream().map(FitRequest::new).toList());
  }

  void beginCount(Exchange exchange) {
    fitted.set(0);
  }

  /** The stocks that are done in the batch under way, of which no offset tells yet. */
  long fittedInBatch() {
    return fitted.get();
  }

  void fitProductionModels(Exchange exchange) throws InvalidPayloadException {
    methods.fitProductionModels(exchange.getMessage().getMandatoryBody(FitRequest.class));
  }

  void passOnWithFits(Exchange exchange) throws InvalidPayloadException {
    FitRequest stock = exchange.getMessage().getMandatoryBody(FitRequest.class);
    String id = stock.series().getStock();
    Outgoing record = topics.stockSeries().record(id, stock.withProductionFits());
    boolean fits = Objects.requireNonNull(record.value()).length <= MOST_SERIES_BYTES;
    exchange
        .getMessage()
        .setBody(List.of(fits ? record : topics.stockSeries().record(id, stock.series())));
  }

  void estimateStatus(Exchange exchange) throws InvalidPayloadException {
    methods.estimateStatus(exchange.getMessage().getMandatoryBody(FitRequest.class));
  }

  void chooseHeadline(Exchange exchange) throws InvalidPayloadException {
    FitRequest stock = exchange.getMessage().getMandatoryBody(FitRequest.class);
    StockStatus status =
        causes.compared(
            stock.series(), Headline.choose(stock.series(), stock.results(), Instant.now()));
    exchange.getMessage().setBody(new Headed(stock, status));
  }

  /** Leaves the stock's records for each output topic. */
  void projectAndAdvise(Exchange exchange) throws InvalidPayloadException {
    Headed headed = exchange.getMessage().getMandatoryBody(Headed.class);
    FitRequest stock = headed.stock();
    StockStatus status = OutlookStage.withOutlook(stock, headed.status());
    metrics.published(stock.series().getChangedAt());
    fitted.incrementAndGet();
    status.put("removed", stock.series().getRemoved());
    List<Outgoing> records = new ArrayList<>();
    stock
        .productionFits(status.getProvenance().getAssessedAt())
        .ifPresent(fits -> records.add(topics.productionFits().record(fits.getStock(), fits)));
    records.add(
        topics.advice().record(status.getStock(), Objects.requireNonNull(status.getAdvice())));
    records.add(topics.stockStatus().record(status.getStock(), status));
    if (status.getRemoved()) {
      records.add(topics.productionFits().tombstone(status.getStock()));
      records.add(topics.advice().tombstone(status.getStock()));
      records.add(topics.stockStatus().tombstone(status.getStock()));
    }
    exchange.getMessage().setBody(records);
  }
}
