package org.mlsl.export.uppaal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mlsl.export.common.ExportedNetwork;
import org.mlsl.export.common.ExportedNetwork.ExportedVariable;
import org.mlsl.export.common.ExportedNetwork.Kind;
import org.mlsl.export.common.ExportedNetwork.Member;
import org.mlsl.export.common.Identifiers;
import org.mlsl.ground.Cell;
import org.mlsl.ground.ClockTest;
import org.mlsl.ground.GroundAutomaton;
import org.mlsl.ground.GroundEdge;
import org.mlsl.ground.GroundLocation;

/** The identifiers of a network in UPPAAL. */
public final class UppaalNames {
  /** The keywords and built-in names of UPPAAL and its variants, and last our own names. */
  private static final String RESERVED =
      """
      A E M R U W X IO Pmax Pr abs acos acosh after_update and asin asinh assert assign atan atan2
      atanh before_update bool bounds branchpoint break broadcast case cbrt ceil chan clock commit
      committed const continue control control_t copysign cos cosh deadlock default do double
      dynamic else erf erfc exists exit exp exp2 expm1 fabs false fdim fint floor fma fmax fmin fmod
      for forall foreach fpclassify gantt guard hybrid hypot if ilogb imitate imply import inf init
      int isfinite isinf isnan isnormal isunordered ldexp lgamma ln loadStrategy location log log10
      log1p log2 logb maxE maxPr meta minE minPr nextafter not numOf or pow priority probability
      process progress query random random_arcsine random_beta random_gamma random_normal
      random_poisson random_tri random_weibull rate return round sat saveStrategy scalar select
      signbit simulate simulation sin sinh spawn sqrt state strategy string struct sum sup switch
      sync system tan tanh tgamma trans true trunc typedef under urgent void while xor
      INT8_MIN INT8_MAX UINT8_MAX INT16_MIN INT16_MAX UINT16_MAX INT32_MIN INT32_MAX int8_t uint8_t
      int16_t uint16_t int32_t FLT_MIN FLT_MAX DBL_MIN DBL_MAX M_PI M_PI_2 M_PI_4 M_E M_LOG2E
      M_LOG10E M_LN2 M_LN10 M_1_PI M_2_PI M_2_SQRTPI M_SQRT2 M_SQRT1_2
      enum invariant __RESET__ AF AG EF EG acontrol branch chan_priority consistency cost enforce
      implementation losing proc_priority quit refinement resultset specification winning
      LANES lanes_t car lane claim unclaim reserve keep illegal_action begin_step since_step
      """;

  public final ExportedNetwork exported;
  public final Identifiers globals = new Identifiers(RESERVED);
  public final List<String> processes = new ArrayList<>();
  final List<Identifiers> scopes = new ArrayList<>();

  /** By instance, its own clocks and then the global ones that it uses. */
  public final List<List<String>> clocks = new ArrayList<>();

  public final List<List<String>> locations = new ArrayList<>();
  final Map<Integer, String> channels = new LinkedHashMap<>();

  /** For each instance with a fragile location, the flag that it took part in the last step. */
  public final Map<Integer, String> moved = new LinkedHashMap<>();

  /**
   * For each instance with fragile ceilings, the flag that its clocks are known to be within them.
   */
  final Map<Integer, String> inTime = new LinkedHashMap<>();

  /** By instance, the locations with fragile ceilings. */
  final List<List<Integer>> fragileCeilings = new ArrayList<>();

  /** The channel that lets a failing edge pass committed locations, if there are both. */
  final @Nullable String failure;

  private final Map<Integer, String> cells = new HashMap<>();
  private final Map<Integer, Integer> writers = new HashMap<>();

  public UppaalNames(ExportedNetwork exported) {
    this.exported = exported;
    exported.globals().forEach(each -> each.name(globals.fresh(each.name()), cells));
    for (int cell : exported.cells(Kind.GLOBAL_CLOCK)) {
      cells.put(cell, globals.fresh(exported.name(cell)));
    }
    for (Member member : exported.members) {
      processes.add(globals.fresh(member.instance().name()));
      member.automaton().writes().forEach(cell -> writers.merge(cell, 1, Integer::sum));
      List<GroundEdge> edges = member.automaton().edges();
      for (int i = 0; i < edges.size(); i++) {
        if (edges.get(i).role() != GroundEdge.Role.ALONE
            && !channels.containsKey(edges.get(i).channel())) {
          channels.put(edges.get(i).channel(), globals.fresh(member.channel(i)));
        }
      }
    }
    exported.members.forEach(this::addScope);
    for (int cell : exported.cells(Kind.LANES)) {
      cells.put(cell, globals.fresh("lanes_" + exported.name(cell)));
    }
    exported.members.forEach(this::addFlags);
    List<GroundAutomaton> automata = exported.members.stream().map(Member::automaton).toList();
    boolean outranked =
        automata.stream().flatMap(each -> each.edges().stream()).anyMatch(UppaalNames::failsAlone)
            && automata.stream()
                .flatMap(each -> each.locations().stream())
                .anyMatch(GroundLocation::committed);
    failure = outranked ? globals.fresh("modelling_error") : null;
  }

  static boolean failsAlone(GroundEdge edge) {
    return edge.fails() && edge.role() == GroundEdge.Role.ALONE;
  }

  private void addFlags(Member member) {
    FragileCeilings ceilings = new FragileCeilings(exported);
    List<Integer> all = IntStream.range(0, member.automaton().locations().size()).boxed().toList();
    List<Integer> fragile = all.stream().filter(i -> ceilings.in(member, i)).toList();
    fragileCeilings.add(fragile);
    if (!fragile.isEmpty() || all.stream().anyMatch(i -> isFragile(member, i))) {
      moved.put(member.index(), globals.fresh("moved_" + processes.get(member.index())));
    }
    if (!fragile.isEmpty()) {
      inTime.put(member.index(), globals.fresh("in_time_" + processes.get(member.index())));
    }
  }

  private void addScope(Member member) {
    Identifiers scope = globals.scope();
    scopes.add(scope);
    locations.add(
        member.instance().controller().locations().stream()
            .map(location -> scope.fresh(location.name()))
            .toList());
    clocks.add(
        Stream.concat(
                member.instance().controller().clocks().stream().map(scope::fresh),
                member.automaton().globalClocks().stream().map(this::cell))
            .toList());
    exported.locals(member).forEach(each -> each.name(scope.fresh(each.name()), cells));
  }

  /** Tells whether a step of another instance may break the condition of an invariant. */
  boolean isFragile(Member member, int location) {
    Set<Integer> own = member.automaton().writes();
    return !exported.ground.blocking()
        && member.automaton().locations().get(location).invariant().reads().stream()
            .anyMatch(cell -> writers.getOrDefault(cell, 0) > (own.contains(cell) ? 1 : 0));
  }

  /** The name of a variable or of a car's lanes, within a template. */
  public String cell(int cell) {
    return Objects.requireNonNull(cells.get(cell));
  }

  /** The same in a query. */
  String qualified(int cell) {
    return exported.kind(cell) == Kind.LOCAL
        ? processes.get(exported.owner(cell).index()) + "." + cell(cell)
        : cell(cell);
  }

  /** The name of a clock in a query. */
  String clock(ClockTest test) {
    if (test.clock() == 0) {
      return cell(test.automatonCell());
    }
    int owner = exported.owner(test.automatonCell()).index();
    return processes.get(owner) + "." + clocks.get(owner).get(test.clock() - 1);
  }

  String declaration(ExportedVariable variable) {
    Cell range = variable.range();
    int size = variable.cells().size();
    String initial = String.join(", ", Collections.nCopies(size, Long.toString(range.initial())));
    return "int["
        + range.low()
        + ","
        + range.high()
        + "] "
        + ExportedNetwork.withoutIndex(cell(variable.cells().get(0)))
        + (variable.isArray() ? "[" + size + "] = {" + initial + "}" : " = " + initial)
        + ";\n";
  }
}
