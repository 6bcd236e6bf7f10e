package io.catchflow.app.broker;

import io.catchflow.routes.topics.ClusterException;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.Properties;
import java.util.concurrent.locks.LockSupport;
import javax.management.JMException;
import javax.management.ObjectName;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.utils.Time;

/**
 * Ends the session of the broker that last ran in a folder, by running the controller alone.
 *
 * <p>Otherwise the new broker takes up the old one's partitions, and loses them when that session
 * ends. A transaction that was being committed at a crash then finds its partitions without a
 * leader, takes them for deleted and writes no markers, which holds their readers back for good.
 */
final class EarlierBroker {
  private static final String FENCED =
      "kafka.controller:type=KafkaController,name=FencedBrokerCount";
  private static final Duration POLL = Duration.ofMillis(50);

  /** Only a broker that died before it had registered is never fenced. */
  private static final Duration MAX_WAIT = Duration.ofSeconds(20);

  private EarlierBroker() {}

  /** Returns once the controller has fenced it. The broker's properties are changed. */
  static void fence(Properties config, String controllerListener) {
    config.put("process.roles", "controller");
    config.put("listeners", controllerListener);
    config.remove("advertised.listeners");
    config.put("broker.heartbeat.interval.ms", "50");
    config.put("broker.session.timeout.ms", "200");
    KafkaRaftServer controller =
        new KafkaRaftServer(KafkaConfig.fromProps(config, false), Time.SYSTEM);
    controller.startup();
    try {
      long start = System.nanoTime();
      while (!isFenced() && System.nanoTime() - start < MAX_WAIT.toNanos()) {
        LockSupport.parkNanos(POLL.toNanos());
      }
    } finally {
      controller.shutdown();
      controller.awaitShutdown();
    }
  }

  private static boolean isFenced() {
    try {
      Object count =
          ManagementFactory.getPlatformMBeanServer().getAttribute(new ObjectName(FENCED), "Value");
      return ((Number) count).intValue() > 0;
    } catch (JMException e) {
      throw new ClusterException("Could not ask Kafka's controller about the last broker", e);
    }
  }
}
