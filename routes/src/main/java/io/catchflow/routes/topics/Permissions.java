package io.catchflow.routes.topics;

import static io.catchflow.routes.topics.ClusterException.causedBy;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.FenceProducersOptions;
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

  /** The id of an instance that does not exist. */
  private static final String NOBODY = "permission-check";

  private Permissions() {}

  /**
   * Checks the ACLs that the pipeline needs, once its topics exist. A stage or a fold that lacks
   * one only logs and tries again, so the pipeline would seem to run.
   *
   * @throws ClusterException with those that are missing
   */
  public static void requireForPipeline(Cluster cluster) {
    if (!cluster.properties().isSecured()) {
      return;
    }
    Topics topics = cluster.topics();
    Collection<TopicDescription> all = describe(cluster);
    List<String> inputs = topics.inputs().stream().map(Topic::name).toList();
    List<String> missing = new ArrayList<>();
    note(missing, "Read on the topics", lacking(all, AclOperation.READ));
    note(
        missing,
        "Write on the topics",
        lacking(all, AclOperation.WRITE).filter(name -> !inputs.contains(name)));
    note(
        missing,
        "Read on the groups",
        topics.groups().stream().filter(group -> cannotJoin(cluster, group)));
    note(
        missing,
        "Write on the transactional ids that start with",
        topics.transactingGroups().stream()
            .map(Instance::transactionsOf)
            .filter(start -> cannotTransact(cluster, start + NOBODY)));
    if (!missing.isEmpty()) {
      throw new ClusterException(
          "The Kafka user lacks ACLs: " + String.join("; ", missing) + ". See docs/security.md",
          null);
    }
  }

  private static Collection<TopicDescription> describe(Cluster cluster) {
    List<String> names = cluster.topics().all().stream().map(Topic::name).toList();
    var options = new DescribeTopicsOptions().includeAuthorizedOperations(true);
    return Cluster.await(
            cluster.admin().describeTopics(names, options).allTopicNames(),
            "Could not describe the topics")
        .values();
  }

  private static void note(List<String> missing, String what, Stream<String> denied) {
    List<String> names = denied.sorted().toList();
    if (!names.isEmpty()) {
      missing.add(what + " " + String.join(", ", names));
    }
  }

  /** A service that does not say what is allowed gets the benefit of the doubt. */
  private static Stream<String> lacking(Collection<TopicDescription> topics, AclOperation needed) {
    return topics.stream()
        .filter(
            topic -> {
              Set<AclOperation> allowed = topic.authorizedOperations();
              return allowed != null && !allowed.isEmpty() && !allowed.contains(needed);
            })
        .map(TopicDescription::name);
  }

  /**
   * Kafka lists no operations for a group that does not exist yet. To remove a member that it does
   * not have changes nothing, and needs the same ACL as to join.
   */
  private static boolean cannotJoin(Cluster cluster, String group) {
    var nobody = new RemoveMembersFromConsumerGroupOptions(List.of(new MemberToRemove(NOBODY)));
    nobody.timeoutMs(PROBE_TIMEOUT_MILLIS);
    return isDenied(cluster.admin().removeMembersFromConsumerGroup(group, nobody).all());
  }

  /** To fence a producer needs the same ACL as to be one. */
  private static boolean cannotTransact(Cluster cluster, String id) {
    FenceProducersOptions soon = new FenceProducersOptions().timeoutMs(PROBE_TIMEOUT_MILLIS);
    return isDenied(cluster.admin().fenceProducers(List.of(id), soon).all());
  }

  private static boolean isDenied(Future<Void> probe) {
    try {
      Cluster.await(probe, "");
      return false;
    } catch (ClusterException e) {
      return causedBy(e, AuthorizationException.class);
    }
  }

  /** What to add to the message of a failure: nothing, unless security was its cause. */
  static String advice(Throwable thrown) {
    if (causedBy(thrown, SslAuthenticationException.class)) {
      return " (TLS failed: the truststore must vouch for the broker's certificate, which must name"
          + " its host; the broker may want a keystore too)";
    }
    if (causedBy(thrown, SaslAuthenticationException.class)) {
      return " (the login was refused: check sasl.jaas.config and sasl.mechanism)";
    }
    for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
      if (String.valueOf(cause.getMessage())
          .matches(".*(No LoginModule found|Class \\S+ could not be found).*")) {
        return " (put the plug-in's jars in the folder plugins, or name theirs in"
            + " CATCHFLOW_PLUGINS)";
      }
      // The innermost cause speaks of padding, and this one names the file.
      if (String.valueOf(cause.getMessage()).matches("Failed to load (PEM )?SSL keystore.*")) {
        return " (" + cause.getMessage() + ": check its path, type and password)";
      }
    }
    return causedBy(thrown, AuthorizationException.class)
        ? " (the Kafka user lacks an ACL; see docs/security.md. The embedded broker has no ACLs,"
            + " and refuses input only while its disk is nearly full: make room there)"
        : "";
  }
}
