package io.catchflow.routes.topics;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Future;
import java.util.function.Predicate;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.MemberToRemove;
import org.apache.kafka.clients.admin.RemoveMembersFromConsumerGroupOptions;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.SaslAuthenticationException;
import org.apache.kafka.common.errors.SslAuthenticationException;

/** What a secured cluster refuses, found early and put in words that say what to mend. */
public final class Permissions {
  private static final int PROBE_TIMEOUT_MILLIS = 10_000;
  private static final String NOBODY = "catchflow-permission-check";

  private Permissions() {}

  /**
   * Checks the ACLs that the pipeline needs, once its topics exist. A Camel consumer that lacks one
   * only logs and tries again, so the pipeline would seem to run.
   *
   * @throws ClusterException with those that are missing
   */
  public static void requireForPipeline(Cluster cluster) {
    if (!cluster.properties().isSecured()) {
      return;
    }
    Topics topics = cluster.topics();
    List<String> names = topics.all().stream().map(Topic::name).toList();
    Map<String, TopicDescription> found =
        Cluster.await(
            cluster
                .admin()
                .describeTopics(
                    names, new DescribeTopicsOptions().includeAuthorizedOperations(true))
                .allTopicNames(),
            "Could not describe the topics");
    List<String> inputs = topics.inputs().stream().map(Topic::name).toList();
    List<String> onlyWritten =
        topics.outputs().stream()
            .filter(topic -> !topic.equals(topics.stockStatus()))
            .map(Topic::name)
            .toList();
    List<String> missing = new ArrayList<>();
    note(
        missing,
        "Read on the topics",
        names,
        name -> !onlyWritten.contains(name) && lacks(found, name, AclOperation.READ));
    note(
        missing,
        "Write on the topics",
        names,
        name -> !inputs.contains(name) && lacks(found, name, AclOperation.WRITE));
    note(missing, "Read on the groups", topics.groups(), group -> cannotJoin(cluster, group));
    if (!missing.isEmpty()) {
      throw new ClusterException(
          "The Kafka user lacks ACLs: " + String.join("; ", missing) + ". See docs/security.md",
          null);
    }
  }

  private static void note(
      List<String> missing, String what, List<String> names, Predicate<String> lacking) {
    Set<String> denied = new TreeSet<>(names.stream().filter(lacking).toList());
    if (!denied.isEmpty()) {
      missing.add(what + " " + String.join(", ", denied));
    }
  }

  /** A service that does not say what is allowed gets the benefit of the doubt. */
  private static boolean lacks(
      Map<String, TopicDescription> found, String name, AclOperation operation) {
    TopicDescription topic = found.get(name);
    Set<AclOperation> allowed = topic == null ? null : topic.authorizedOperations();
    return allowed != null && !allowed.isEmpty() && !allowed.contains(operation);
  }

  /**
   * Kafka lists no operations for a group that does not exist yet. To remove a member that it does
   * not have changes nothing, and needs the same ACL as to join.
   */
  private static boolean cannotJoin(Cluster cluster, String group) {
    var nobody = new RemoveMembersFromConsumerGroupOptions(List.of(new MemberToRemove(NOBODY)));
    nobody.timeoutMs(PROBE_TIMEOUT_MILLIS);
    Future<Void> request = cluster.admin().removeMembersFromConsumerGroup(group, nobody).all();
    try {
      Cluster.await(request, group);
      return false;
    } catch (ClusterException e) {
      return wasDenied(e);
    }
  }

  static boolean wasDenied(Throwable thrown) {
    return has(thrown, AuthorizationException.class);
  }

  /** What to add to the message of a failure: nothing, unless security was its cause. */
  static String advice(Throwable thrown) {
    if (has(thrown, SslAuthenticationException.class)) {
      return " (TLS failed: the truststore must vouch for the broker's certificate, which must name"
          + " its host; the broker may want a keystore too)";
    }
    if (has(thrown, SaslAuthenticationException.class)) {
      return " (the login was refused: check sasl.jaas.config and sasl.mechanism)";
    }
    for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
      // The innermost cause speaks of padding, and this one names the file.
      if (String.valueOf(cause.getMessage()).matches("Failed to load (PEM )?SSL keystore.*")) {
        return " (" + cause.getMessage() + ": check its path, type and password)";
      }
    }
    return wasDenied(thrown) ? " (the Kafka user lacks an ACL; see docs/security.md)" : "";
  }

  private static boolean has(Throwable thrown, Class<?> type) {
    for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
      if (type.isInstance(cause)) {
        return true;
      }
    }
    return false;
  }
}
