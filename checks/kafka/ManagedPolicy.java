import java.util.Map;
import java.util.Set;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.server.policy.CreateTopicPolicy;

/** Refuses two settings, as a managed cluster may, and does not say which. */
public final class ManagedPolicy implements CreateTopicPolicy {
  private static final Set<String> KEPT =
      Set.of("unclean.leader.election.enable", "min.compaction.lag.ms");

  @Override
  public void validate(RequestMetadata topic) {
    boolean kafkasOwn = topic.topic().startsWith("__");
    if (!kafkasOwn && topic.configs().keySet().stream().anyMatch(KEPT::contains)) {
      throw new PolicyViolationException("Request parameters do not satisfy the policy.");
    }
  }

  @Override
  public void configure(Map<String, ?> broker) {}

  @Override
  public void close() {}
}
