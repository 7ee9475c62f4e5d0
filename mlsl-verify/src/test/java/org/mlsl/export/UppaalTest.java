package org.mlsl.export;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.StringReader;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mlsl.model.Model;
import org.mlsl.query.Query;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

class UppaalTest {
  private static final String NETWORK =
      """
      lanes 2 car A at 0 size 4 reserves 0 car Zoë at 3 size 3 reserves 1
      int state in 0..1 = 0 broadcast chan news[car] chan hand
      def alone = !<cl(A) & re(Zoë)>
      controller Watch { clock x int sum in -1..1 = 0
        initial location ok invariant alone & x <= 3 committed location exit
        edge ok -> exit receive news[A] do sum := state - 1
        edge exit -> ok send hand do x := 0 }
      controller Move { initial urgent location a
        edge a -> a when state = 0 send news[ego] do claim(1), state := 1
        edge a -> a receive hand do unclaim }
      run Watch run Move on A
      """;

  private static List<String> select(String xml, String path) throws Exception {
    DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
    factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
    Object document = factory.newDocumentBuilder().parse(new InputSource(new StringReader(xml)));
    NodeList nodes =
        (NodeList)
            XPathFactory.newDefaultInstance()
                .newXPath()
                .evaluate(path, document, XPathConstants.NODESET);
    return IntStream.range(0, nodes.getLength())
        .mapToObj(i -> nodes.item(i).getTextContent())
        .toList();
  }

  private static String export(String text) {
    return Uppaal.of(Model.parse(text).network()).text();
  }

  @Test
  void eachInstanceIsATemplateInRunOrder() throws Exception {
    String xml = export(NETWORK);
    assertEquals(List.of("system Watch, Move_A;"), select(xml, "/nta/system"));
    assertEquals(List.of("exit_2"), select(xml, "//location[committed]/name"));
    assertEquals(List.of("a"), select(xml, "//location[urgent]/name"));
    assertEquals(
        List.of("news_A?", "hand!", "news_A!", "hand?"),
        select(xml, "//label[@kind='synchronisation']"));
    assertEquals(List.of("state_2 == 0"), select(xml, "//label[@kind='guard']"));
    assertEquals(2, select(xml, "//template[1]/location/@x").stream().distinct().count());
    assertEquals(2, select(xml, "//template[2]/transition/nail[1]/@y").stream().distinct().count());
    String declarations = select(xml, "/nta/declaration").get(0);
    for (String line :
        List.of(
            "lanes_t lanes_Zoe = 4; // car Zoë",
            "int[0,1] state_2 = 0;",
            "broadcast chan news_A;",
            "chan hand;",
            "  return lanes_A == 2;")) {
      assertTrue(declarations.lines().anyMatch(line::equals), line);
    }
  }

  @Test
  void aReactiveInvariantBindsItsOwnerAndOtherwiseStopsTime() throws Exception {
    String xml = export(NETWORK);
    assertEquals(
        List.of("x <= 3 &&\n(alone() || !moved_Watch) &&\n(alone() || since_step <= 0)"),
        select(xml, "//label[@kind='invariant']"));
    assertEquals(
        List.of(
            "sum_2 = state_2 - 1",
            "begin_step(), x = 0, moved_Watch = true",
            "begin_step(), claim(lanes_A, 1), state_2 = 1",
            "unclaim(lanes_A)"),
        select(xml, "//label[@kind='assignment']"));
  }

  @Test
  void aBlockingInvariantIsUppaalsOwn() throws Exception {
    String xml = export("invariants blocking " + NETWORK);
    assertEquals(List.of("x <= 3 &&\nalone()"), select(xml, "//label[@kind='invariant']"));
    assertEquals(false, xml.contains("since_step"));
  }

  @ParameterizedTest
  @CsvSource({
    "A[] !deadlock, A[] !deadlock",
    "E<> Watch.exit & !(Watch.x <= 2) & Watch.sum < 0, E<> Watch.exit_2 && Watch.x > 2 && Watch.sum_2 < 0",
    "A<> alone, A<> !spatial_1()",
    "E[] Watch.ok <-> state = 0, E[] (Watch.ok) == (state_2 == 0)",
    "E<> Watch.ok <-> deadlock, E<> (((Watch.ok) && (deadlock)) || (!(Watch.ok) && !(deadlock)))",
    "Watch.ok | state = 1 --> Move(A).a, (Watch.ok || state_2 == 1) --> Move_A.a",
    "E<> <re(A) ; (free & Watch.exit)>, E<> (lanes_A <= 2 && Watch.exit_2)"
  })
  void queriesKeepTheirForm(String query, String expected) throws Exception {
    Model model = Model.parse(NETWORK);
    assertEquals(
        List.of(expected),
        select(Uppaal.of(model.network()).withQuery(model.query(query)).text(), "//formula"));
  }

  private static final String DATA =
      """
      lanes 1 int i in 0..3 = 0 int a[3] in 0..4 = 1 bool f = false clock now urgent chan go(-1..0)
      controller P { clock x initial location p invariant now <= i + 1 committed location q
        edge p -> q select k in 0..1 when x >= 2 * i do a[i] := i / 2 + k, f := i * i > 1
        edge q -> p when a[i] > 0 }
      controller Q { initial location p edge p -> p receive go(k) do i := k + 1 }
      run P run Q as Other
      """;

  @Test
  void dataKeepsItsNames() throws Exception {
    List<String> lines = select(export(DATA), "/nta/declaration").get(0).lines().toList();
    for (String line :
        List.of(
            "int[0,4] a[3] = {1, 1, 1};",
            "clock now;",
            "urgent chan go_minus1;",
            "urgent chan go_0;")) {
      assertTrue(lines.contains(line), line);
    }
  }

  @Test
  void aQuotientIsCheckedSinceUppaalWouldRoundIt() throws Exception {
    assertEquals(
        List.of(
            "x >= 2 * i",
            "begin_step(), illegal_action = (i <= 2 && (i + 2) % 2 == 0 ? 0 : 1), a[i] = (i + 2) / 2,"
                + " f = (i * i > 1 ? 1 : 0)",
            "edge p -> q select k in 0..1 when x >= 2 * i do a[i] := i / 2 + k, f := i * i > 1 [k = 1]"),
        select(export(DATA), "//template[1]/transition[2]/label"));
  }

  @Test
  void aGuardWithoutAValueFailsWhoeverIsCommitted() throws Exception {
    String xml = export(DATA);
    assertEquals(
        List.of("begin_step(), illegal_action += 1"),
        select(xml, "//transition[label='modelling_error!']/label[@kind='assignment']").stream()
            .map(text -> text.substring(0, text.indexOf(", moved")))
            .toList());
    assertEquals(
        List.of("id0_1"), select(xml, "//transition[label='modelling_error?']/source/@ref"));
  }

  @Test
  void aBoundThatAnotherInstanceChangesStopsTimeUntilItIsFoundToHold() throws Exception {
    String xml = export(DATA);
    assertEquals(
        List.of("(!(in_time_P || moved_P) || now <= i + 1) &&\n(in_time_P || since_step <= 0)"),
        select(xml, "//label[@kind='invariant']"));
    assertEquals(
        List.of("!in_time_P && now <= i + 1"),
        select(xml, "//transition[label='in_time_P = true']/label[@kind='guard']"));
    assertEquals(
        List.of("i = 0, in_time_P = false", "i = 1, in_time_P = false"),
        select(xml, "//template[2]//label[@kind='assignment']"));
    assertEquals(
        List.of("now <= i + 1"),
        select(export("invariants blocking " + DATA), "//label[@kind='invariant']"));
  }

  @ParameterizedTest
  @CsvSource({
    "sup{P.q}: P.x, sup{P.q}: P.x",
    "inf: now, inf: now",
    "sup: i * a[0] - 1, sup: i * a[0] - 1",
    "sup{P.q}: a[i], sup{require(!P.q || i <= 2) && P.q}: (i <= 2 ? a[i] : 0)",
    "E<> i / 2 > 1, E<> i > 2",
    "A[] !deadlock, A[] !deadlock"
  })
  void queriesOnData(String query, String expected) throws Exception {
    Model model = Model.parse(DATA);
    assertEquals(
        List.of(expected),
        select(Uppaal.of(model.network()).withQuery(model.query(query)).text(), "//formula"));
  }

  @ParameterizedTest
  @CsvSource({"sup: i / 2, may be a fraction", "E<> P.p & !deadlock, a state without deadlock"})
  void refusesWhatWouldMeanSomethingElse(String query, String reason) {
    Model model = Model.parse(DATA);
    Query asked = model.query(query);
    String message =
        assertThrows(ExportException.class, () -> Uppaal.of(model.network()).withQuery(asked))
            .getMessage();
    assertTrue(message.contains(reason), message);
  }

  @Test
  void aRateMayBeAParameter() throws Exception {
    assertEquals(
        List.of("3:1"),
        select(
            export(
                "lanes 1 controller P(r = 2) { initial location a rate r edge a -> a } run P(r = 3)"),
            "//label[@kind='exponentialrate']"));
  }

  @Test
  void refusesNonzeno() {
    Model model = Model.parse(NETWORK);
    String message =
        assertThrows(
                ExportException.class,
                () -> Uppaal.of(model.network()).withQuery(model.query("nonzeno A<> alone")))
            .getMessage();
    assertTrue(message.contains("nonzeno"), message);
  }

  @Test
  void aRoadWithoutControllersStillHasAProcess() throws Exception {
    String xml = export("lanes 1");
    assertEquals(List.of("system Idle;"), select(xml, "/nta/system"));
    assertEquals(List.of(), select(xml, "//queries"));
  }

  @Test
  void theDefaultRateIsWrittenWhereADelayIsDrawnWithoutABound() throws Exception {
    String xml =
        export(
            """
            lanes 1 chan c controller P { clock x
              initial location enum location invariant rate 2/3 location bounded invariant x <= 1
              urgent location now location listening location last
              edge enum -> bounded edge bounded -> now edge now -> listening
              edge listening -> last receive c } run P""");
    assertEquals(List.of("1:1", "2:3"), select(xml, "//label[@kind='exponentialrate']"));
    assertEquals(
        List.of("enum_2", "invariant_2"),
        select(xml, "//location[label/@kind='exponentialrate']/name"));
  }

  @Test
  void theConstantsOfAllClocksCountTogether() {
    Model model =
        Model.parse(
            "lanes 1 controller P { clock x, y initial location a invariant x <= 300000000 } run P");
    Uppaal uppaal = Uppaal.of(model.network());
    assertTrue(uppaal.withQuery(model.query("E<> P.x > 500000000")).text().contains("500000000"));
    Query both = model.query("E<> P.y > 300000000");
    String message = assertThrows(ExportException.class, () -> uppaal.withQuery(both)).getMessage();
    assertTrue(message.contains("greatest constants to 600000000"), message);
    assertThrows(ExportException.class, () -> TChecker.of(model.network(), both));
  }
}
