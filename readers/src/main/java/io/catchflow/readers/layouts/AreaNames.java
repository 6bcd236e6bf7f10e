package io.catchflow.readers.layouts;

import io.catchflow.processors.cells.AreaCodes;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The codes of FAO's major fishing areas and of the large marine ecosystems, by their names. */
final class AreaNames {
  private static final Map<String, String> FAO =
      table(
          """
          01 Africa - Inland waters; 02 America, North - Inland waters; 03 America, South - Inland waters;
          04 Asia - Inland waters; 05 Europe - Inland waters; 06 Oceania - Inland waters;
          07 Former USSR area - Inland waters; 08 Antarctica - Inland waters; 18 Arctic Sea;
          21 Atlantic, Northwest; 27 Atlantic, Northeast; 31 Atlantic, Western Central;
          34 Atlantic, Eastern Central; 37 Mediterranean and Black Sea; 41 Atlantic, Southwest;
          47 Atlantic, Southeast; 48 Atlantic, Antarctic; 51 Indian Ocean, Western; 57 Indian Ocean, Eastern;
          58 Indian Ocean, Antarctic; 61 Pacific, Northwest; 67 Pacific, Northeast; 71 Pacific, Western Central;
          77 Pacific, Eastern Central; 81 Pacific, Southwest; 87 Pacific, Southeast; 88 Pacific, Antarctic;
          98 Antarctic areas nei; 99 Marine areas outside the Antarctic\
          """);

  private static final Map<String, String> LME =
      table(
          """
          1 East Bering Sea; 2 Gulf of Alaska; 3 California Current; 4 Gulf of California; 5 Gulf of Mexico;
          6 Southeast U.S. Continental Shelf; 7 Northeast U.S. Continental Shelf; 8 Scotian Shelf;
          9 Newfoundland-Labrador Shelf; 10 Insular Pacific-Hawaiian; 11 Pacific Central-American Coastal;
          12 Caribbean Sea; 13 Humboldt Current; 14 Patagonian Shelf; 15 South Brazil Shelf; 16 East Brazil Shelf;
          17 North Brazil Shelf; 18 Canadian Eastern Arctic - West Greenland; 19 Greenland Sea; 20 Barents Sea;
          21 Norwegian Sea; 22 North Sea; 23 Baltic Sea; 24 Celtic-Biscay Shelf; 25 Iberian Coastal;
          26 Mediterranean Sea; 27 Canary Current; 28 Guinea Current; 29 Benguela Current; 30 Agulhas Current;
          31 Somali Coastal Current; 32 Arabian Sea; 33 Red Sea; 34 Bay of Bengal; 35 Gulf of Thailand;
          36 South China Sea; 37 Sulu-Celebes Sea; 38 Indonesian Sea; 39 North Australian Shelf;
          40 Northeast Australian Shelf; 40 Northeast Australian Shelf-Great Barrier Reef;
          41 East Central Australian Shelf; 42 Southeast Australian Shelf; 43 Southwest Australian Shelf;
          44 West Central Australian Shelf; 45 Northwest Australian Shelf; 46 New Zealand Shelf;
          47 East China Sea; 48 Yellow Sea; 49 Kuroshio Current; 50 Sea of Japan; 50 Sea of Japan / East Sea;
          51 Oyashio Current; 52 Sea of Okhotsk; 53 West Bering Sea; 54 Northern Bering - Chukchi Seas;
          55 Beaufort Sea; 56 East Siberian Sea; 57 Laptev Sea; 58 Kara Sea; 59 Iceland Shelf and Sea;
          60 Faroe Plateau; 61 Antarctic; 61 Antarctica; 62 Black Sea; 63 Hudson Bay Complex;
          64 Central Arctic Ocean; 65 Aleutian Islands; 66 Canadian High Arctic - North Greenland\
          """);

  private AreaNames() {}

  private static Map<String, String> table(String entries) {
    return Stream.of(entries.split(";\\s+", -1))
        .map(entry -> entry.split(" ", 2))
        .collect(Collectors.toUnmodifiableMap(entry -> key(entry[1]), entry -> entry[0]));
  }

  /** "Northeast Atlantic" is "Atlantic, Northeast". */
  private static String key(String name) {
    String key = Header.key(name);
    return key.replaceFirst("^(.+)(atlantic|pacific|indianocean)$", "$2$1");
  }

  /** The code of an FAO area, given by its code or its name. Any other text stays as it is. */
  static String fao(String area) {
    String code = AreaCodes.canonical(area);
    if (code.isEmpty() || Character.isDigit(code.charAt(0))) {
      return code.length() == 1 ? "0" + code : code;
    }
    return FAO.getOrDefault(key(area), area);
  }

  static String lme(String name) {
    String number = LME.get(key(name));
    return number == null ? name : "LME" + number;
  }
}
