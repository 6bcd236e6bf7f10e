package io.catchflow.studies.management;

import io.catchflow.models.outlook.Outlook;
import io.catchflow.models.simulation.ManagedFishery;
import java.util.Optional;

/** A way to set the coming year's catch. */
enum Manager {
  /** Fits the headline, and follows its advice. Without advice it keeps the last catch. */
  RULE {
    @Override
    double fish(Trial trial) {
      Optional<Outlook> outlook = trial.outlook().filter(it -> it.noAdvice() == null);
      if (outlook.isEmpty()) {
        trial.noteNoAdvice();
      }
      return trial.fishery().take(outlook.map(it -> it.ruled().tonnes()).orElse(trial.lastCatch()));
    }
  },
  /** The mean of the three years before management began. */
  CONSTANT_CATCH {
    @Override
    double fish(Trial trial) {
      return trial.fishery().take(trial.catchBefore());
    }
  },
  /** The last catch times the last two survey values' mean over the three before, within 20%. */
  TWO_OVER_THREE {
    @Override
    double fish(Trial trial) {
      double trend = trial.survey(2, 0) / trial.survey(5, 2);
      return trial.fishery().take(trial.lastCatch() * Math.max(0.8, Math.min(1.2, trend)));
    }
  },
  /** The rule's hockey stick on the true B/Bmsy and Fmsy. */
  PERFECT_KNOWLEDGE {
    @Override
    double fish(Trial trial) {
      ManagedFishery fishery = trial.fishery();
      return fishery.fishAt(fishery.fmsy() * trial.rule().shareOfFmsy(fishery.bbmsy()));
    }
  };

  /** Fishes the coming year, and returns the tonnes caught. */
  abstract double fish(Trial trial);
}
