package io.catchflow.app.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class ListingTest {
  private static Response ask(int size, String query) {
    Endpoint numbers =
        new Listing<>(request -> IntStream.range(0, size).boxed().toList())
            .whereEqual(Parameter.text("parity", ""), n -> n % 2 == 0 ? "even & so" : "odd")
            .<Integer>sortable("value", n -> n == 1 ? null : n)
            .at("/numbers", "", Map.of(), (request, n) -> n);
    return numbers.answer().apply(Request.parse("", query, numbers.parameters()));
  }

  private static List<String> items(Response response) throws IOException {
    StringWriter body = new StringWriter();
    response.body().writeTo(body);
    String inner = body.toString().replaceAll("[\\[\\]\n]", "");
    return inner.isEmpty() ? List.of() : List.of(inner.split(","));
  }

  @Property(seed = "1", tries = 100)
  void followingTheLinksGivesEachItemOnce(
      @ForAll @IntRange(max = 40) int size, @ForAll @IntRange(min = 1, max = 25) int limit)
      throws IOException {
    List<String> seen = new ArrayList<>();
    String query = "parity=even+%26+so&limit=" + limit;
    while (query != null) {
      Response page = ask(size, query);
      assertThat(items(page)).hasSizeLessThanOrEqualTo(limit);
      assertThat(page.headers()).containsEntry("X-Total-Count", "" + (size + 1) / 2);
      seen.addAll(items(page));
      String link = page.headers().get("Link");
      query = link == null ? null : link.substring(2, link.indexOf('>'));
    }
    assertThat(seen)
        .isEqualTo(IntStream.range(0, (size + 1) / 2).mapToObj(n -> "" + 2 * n).toList());
  }

  @Example
  void itemsWithoutTheKeyComeLastInBothDirections() throws IOException {
    assertThat(items(ask(4, "sort=value"))).containsExactly("0", "2", "3", "1");
    assertThat(items(ask(4, "sort=-value"))).containsExactly("3", "2", "0", "1");
    assertThat(items(ask(4, "offset=999999999&limit=999999999"))).isEmpty();
  }

  @Example
  void noParameterIsAcceptedAndIgnored() {
    assertThatThrownBy(() -> ask(4, "colour=red")).hasMessageContaining("has parity, sort, limit");
    assertThatThrownBy(() -> ask(4, "limit=0")).hasMessageContaining("a whole number from 1");
    assertThatThrownBy(() -> ask(4, "sort=size")).hasMessageContaining("one of value, -value");
    assertThatThrownBy(() -> ask(4, "limit=1&limit=2")).hasMessageContaining("twice");
  }
}
