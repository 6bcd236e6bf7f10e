package io.catchflow.app.wire;

import io.catchflow.app.Invocation;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.apache.kafka.common.utils.internals.SecurityUtils;

/** What the script from {@code catchflow topics} asks of Kafka's tools. */
record AdminScript(String text) {
  private static final Map<String, ResourceType> RESOURCES =
      Map.of(
          "topic", ResourceType.TOPIC,
          "group", ResourceType.GROUP,
          "transactional-id", ResourceType.TRANSACTIONAL_ID);

  /** For a cluster of one broker. */
  static AdminScript printed(String prefix, String user) {
    return new AdminScript(
        Invocation.of(
                "topics",
                "--principal=User:" + user,
                "--set=topics.prefix=" + prefix,
                "--set=topics.partitions=1",
                "--set=topics.replicas=1")
            .out());
  }

  private static List<String> values(String line, String flag) {
    return Pattern.compile("--" + flag + " '?([^ ']+)")
        .matcher(line)
        .results()
        .map(it -> it.group(1))
        .toList();
  }

  List<NewTopic> topics() {
    return text.lines()
        .filter(line -> line.startsWith("kafka-topics.sh"))
        .map(
            line ->
                new NewTopic(
                        values(line, "topic").get(0),
                        Integer.parseInt(values(line, "partitions").get(0)),
                        Short.parseShort(values(line, "replication-factor").get(0)))
                    .configs(
                        values(line, "config").stream()
                            .map(setting -> setting.split("=", 2))
                            .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]))))
        .toList();
  }

  List<AclBinding> acls() {
    List<AclBinding> acls = new ArrayList<>();
    for (String line : text.lines().filter(it -> it.startsWith("kafka-acls.sh")).toList()) {
      String who = values(line, "allow-principal").get(0);
      PatternType pattern =
          PatternType.fromString(
              values(line, "resource-pattern-type").get(0).toUpperCase(Locale.ROOT));
      for (String operation : values(line, "operation")) {
        var entry =
            new AccessControlEntry(
                who, "*", SecurityUtils.operation(operation), AclPermissionType.ALLOW);
        RESOURCES.forEach(
            (flag, type) ->
                values(line, flag)
                    .forEach(
                        name ->
                            acls.add(
                                new AclBinding(new ResourcePattern(type, name, pattern), entry))));
      }
    }
    return acls;
  }
}
