package io.catchflow.app.broker;

import java.io.File;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.apache.kafka.common.Endpoint;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclBindingFilter;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.errors.SecurityDisabledException;
import org.apache.kafka.common.resource.ResourceType;
import org.apache.kafka.server.authorizer.AclCreateResult;
import org.apache.kafka.server.authorizer.AclDeleteResult;
import org.apache.kafka.server.authorizer.Action;
import org.apache.kafka.server.authorizer.AuthorizableRequestContext;
import org.apache.kafka.server.authorizer.AuthorizationResult;
import org.apache.kafka.server.authorizer.Authorizer;
import org.apache.kafka.server.authorizer.AuthorizerServerInfo;

/**
 * Refuses writes to the input topics while the disk is below its reserve, and allows all else. It
 * is an authorizer, since that is asked before each write and needs no room to change its mind.
 * Public, since Kafka makes it by reflection.
 */
public final class InputGate implements Authorizer {
  private static final String TOPICS = "catchflow.gate.topics";
  private static final String RESERVE = "catchflow.gate.bytes";
  private static final String NO_ACLS = "The embedded broker has no ACLs";

  private Set<String> inputs = Set.of();
  private BooleanSupplier closed = () -> false;

  static void addTo(Properties broker, Collection<String> inputTopics, long reserveBytes) {
    broker.put("authorizer.class.name", InputGate.class.getName());
    broker.put(TOPICS, String.join(",", inputTopics));
    broker.put(RESERVE, Long.toString(reserveBytes));
  }

  @Override
  public void configure(Map<String, ?> broker) {
    inputs = Set.of(String.valueOf(broker.get(TOPICS)).split(",", -1));
    long reserve = Long.parseLong(String.valueOf(broker.get(RESERVE)));
    File logs = new File(String.valueOf(broker.get("log.dirs")));
    closed = () -> DiskReserve.room(logs) < reserve;
  }

  @Override
  public List<AuthorizationResult> authorize(AuthorizableRequestContext from, List<Action> asked) {
    return asked.stream()
        .map(it -> isRefused(it) ? AuthorizationResult.DENIED : AuthorizationResult.ALLOWED)
        .toList();
  }

  private boolean isRefused(Action action) {
    return action.operation() == AclOperation.WRITE
        && action.resourcePattern().resourceType() == ResourceType.TOPIC
        && inputs.contains(action.resourcePattern().name())
        && closed.getAsBoolean();
  }

  @Override
  public Map<Endpoint, ? extends CompletionStage<Void>> start(AuthorizerServerInfo server) {
    CompletableFuture<Void> ready = CompletableFuture.allOf();
    return server.endpoints().stream().collect(Collectors.toMap(it -> it, it -> ready));
  }

  @Override
  public List<? extends CompletionStage<AclCreateResult>> createAcls(
      AuthorizableRequestContext from, List<AclBinding> acls) {
    throw new SecurityDisabledException(NO_ACLS);
  }

  @Override
  public List<? extends CompletionStage<AclDeleteResult>> deleteAcls(
      AuthorizableRequestContext from, List<AclBindingFilter> filters) {
    throw new SecurityDisabledException(NO_ACLS);
  }

  @Override
  public Iterable<AclBinding> acls(AclBindingFilter filter) {
    return List.of();
  }

  @Override
  public void close() {}
}
