package io.catchflow.app.cli;

import io.catchflow.app.console.Console;
import io.catchflow.app.console.ExitStatus;
import io.catchflow.app.settings.Keys;
import io.catchflow.app.settings.SettingSources;
import io.catchflow.app.settings.Settings;
import io.catchflow.processors.refusal.UsageException;
import io.catchflow.routes.folds.Changelogs;
import io.catchflow.routes.topics.TopicLayout;
import io.catchflow.routes.topics.Topics;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.NewTopic;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code catchflow topics}. */
@Command(
    name = "topics",
    description =
        "Prints every topic and ACL that the pipeline needs, as a script for Kafka's tools.",
    footer = {
      "  catchflow topics --principal User:fisheries --set topics.prefix=fish. > create.sh",
      "  sh create.sh --bootstrap-server broker:9093 --command-config admin.properties"
    })
final class TopicsCommand implements Callable<Integer> {
  @Option(
      names = "--principal",
      paramLabel = "TYPE:NAME",
      description = "Who the pipeline logs in as. Default: User:catchflow.")
  private String principal = "User:catchflow";

  @Mixin private SettingSources sources;

  private final Console console;

  TopicsCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    Settings settings =
        sources.resolve(
            console, List.of(Keys.TOPIC_PREFIX, Keys.PARTITIONS, Keys.REPLICAS)::contains);
    if (!principal.matches("\\w+:\\P{Cc}+")) {
      throw new UsageException("--principal must be a type and a name, such as User:catchflow");
    }
    String prefix = settings.get(Keys.TOPIC_PREFIX);
    Topics topics = new Topics(prefix);
    TopicLayout layout =
        new TopicLayout(settings.get(Keys.PARTITIONS), settings.get(Keys.REPLICAS));
    List<NewTopic> all = new ArrayList<>();
    topics.all().forEach(topic -> all.add(layout.topic(topic)));
    Changelogs.of(topics).keySet().forEach(name -> all.add(layout.changelog(name)));

    List<String> lines = new ArrayList<>();
    lines.add("#!/bin/sh");
    lines.add("# The %s topics and the ACLs of Catchflow's pipeline.".formatted(all.size()));
    lines.add("# The arguments, such as --bootstrap-server HOST:PORT, go to each command.");
    lines.add("set -e");
    all.forEach(topic -> lines.add(create(topic)));
    List<String> names = all.stream().map(NewTopic::name).toList();
    lines.add(allow("topic", prefix, names, "Read", "Write", "DescribeConfigs"));
    lines.add(allow("group", prefix, topics.groups(), "Read"));
    lines.add(allow("transactional-id", prefix, topics.transactingGroups(), "Write"));
    lines.forEach(console.out()::println);
    return ExitStatus.SUCCESS;
  }

  private static String create(NewTopic topic) {
    return "kafka-topics.sh \"$@\" --create --if-not-exists --topic %s --partitions %s --replication-factor %s%s"
        .formatted(
            topic.name(),
            topic.numPartitions(),
            topic.replicationFactor(),
            each("config", topic.configs().entrySet().stream().toList()));
  }

  /** Kafka takes no empty prefix, so without one each name is a prefix of its own. */
  private String allow(String resource, String prefix, List<String> names, String... operations) {
    return "kafka-acls.sh \"$@\" --add --allow-principal '%s' --resource-pattern-type prefixed%s%s"
        .formatted(
            principal.replace("'", "'\\''"),
            each(resource, prefix.isEmpty() ? names : List.of(prefix)),
            each("operation", List.of(operations)));
  }

  private static String each(String flag, List<?> values) {
    return values.stream().map(value -> " --" + flag + " " + value).collect(Collectors.joining());
  }
}
