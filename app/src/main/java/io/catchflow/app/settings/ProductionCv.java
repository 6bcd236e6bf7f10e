package io.catchflow.app.settings;

import io.catchflow.schemas.EcosystemRecipe;

/** Where the CV of primary production comes from. */
sealed interface ProductionCv {
  EcosystemRecipe.Builder addTo(EcosystemRecipe.Builder recipe);

  /** One for every area. */
  record Stated(double cv) implements ProductionCv {
    @Override
    public EcosystemRecipe.Builder addTo(EcosystemRecipe.Builder recipe) {
      return recipe.setProductionCv(cv);
    }
  }

  /** Each area's own, over these years. */
  record OfPeriod(int from, int to) implements ProductionCv {
    @Override
    public EcosystemRecipe.Builder addTo(EcosystemRecipe.Builder recipe) {
      return recipe.setReferenceFrom(from).setReferenceTo(to);
    }
  }

  static ProductionCv parse(String text) {
    if (text.matches("0(\\.\\d*)?|\\.\\d+|1(\\.0*)?")) {
      return new Stated(Double.parseDouble(text));
    }
    if (text.matches("\\d{4}-\\d{4}")) {
      OfPeriod period =
          new OfPeriod(Integer.parseInt(text, 0, 4, 10), Integer.parseInt(text, 5, 9, 10));
      if (period.to() - period.from() >= 2) {
        return period;
      }
    }
    throw new IllegalArgumentException(
        "a number from 0 to 1, or three years or more, such as 1998-2007");
  }
}
