package io.catchflow.models.ensemble;

/** A group of inputs whose joint effect is explained, and whose coefficients are shrunk alike. */
enum InputGroup {
  CATCH_HISTORY("the catch history"),
  SIZE("the size of the fishery"),
  LIFE_HISTORY("the life history"),
  PERIOD("the trend of assessed stocks over the years"),
  AREA("the record of stocks in the area"),
  COUNTRY("the record of the country's stocks"),
  TAXON("the record of stocks of similar species");

  final String words;

  InputGroup(String words) {
    this.words = words;
  }
}
