package io.catchflow.checks.faults;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;

/** Every fault. To add one is to write its method and a line here. */
@SuppressWarnings("ImmutableEnumChecker") // The actions hold no state.
enum Fault {
  KILL(Setup.EMBEDDED, ProcessFaults::kill),
  KILL_IN_COMMIT(Setup.EMBEDDED, ProcessFaults::killInCommit),
  LOST_STATE(Setup.EMBEDDED, ProcessFaults::loseState),
  CUT_LOG(Setup.EMBEDDED, ProcessFaults::cutLog),
  SIGTERM(Setup.EMBEDDED, ProcessFaults::sigterm),
  SECOND_PROCESS(Setup.EMBEDDED, ProcessFaults::secondProcess),
  KILL_ON_CLUSTER(Setup.OUTSIDE, ProcessFaults::kill),
  KILL_IN_FIT(Setup.OUTSIDE, ProcessFaults::killInMidFit),
  LOST_FOLDER(Setup.OUTSIDE, ProcessFaults::loseState),
  FREEZE(Setup.OUTSIDE, ProcessFaults::freeze),
  REBALANCE(Setup.OUTSIDE, ClusterFaults::rebalanceInMidFit),
  BROKER_RESTART(Setup.OUTSIDE, ClusterFaults::restartBroker),
  BROKER_DOWN_AT_START(Setup.OUTSIDE, ClusterFaults::brokerDownAtStart),
  FAILED_WRITE(Setup.OUTSIDE, ClusterFaults::failWrites),
  POISON(Setup.OUTSIDE, ClusterFaults::poison),
  EXPIRED_OFFSETS(Setup.OUTSIDE, ClusterFaults::expireOffsets),
  IDLE(Setup.OUTSIDE, ClusterFaults::idle),
  SCALE_OUT(Setup.SCALED_OUT, ScaleOut::killOneOfEach);

  /** A kind of deployment. Its faults strike one and the same, a round each. */
  enum Setup {
    EMBEDDED(0, 1),
    OUTSIDE(1, 1),
    SCALED_OUT(ScaleOut.BROKERS, ScaleOut.INSTANCES);

    private final int brokers;
    private final int instances;

    Setup(int brokers, int instances) {
      this.brokers = brokers;
      this.instances = instances;
    }

    Rig start(Path folder, Script script) throws IOException {
      return new Rig(folder, brokers, instances, script);
    }
  }

  @FunctionalInterface
  private interface Action {
    void strike(Round round) throws IOException;
  }

  private final Setup setup;
  private final Action action;

  Fault(Setup setup, Action action) {
    this.setup = setup;
    this.action = action;
  }

  Setup setup() {
    return setup;
  }

  void strike(Round round) throws IOException {
    action.strike(round);
  }

  String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
