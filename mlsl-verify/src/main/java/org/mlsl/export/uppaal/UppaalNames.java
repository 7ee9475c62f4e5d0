package org.mlsl.export.uppaal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.mlsl.export.common.ExportedNetwork;
import org.mlsl.export.common.ExportedNetwork.Kind;
import org.mlsl.export.common.ExportedNetwork.Member;
import org.mlsl.export.common.Identifiers;
import org.mlsl.ground.Cell;
import org.mlsl.ground.GroundEdge;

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
  public final List<List<String>> clocks = new ArrayList<>();
  public final List<List<String>> locations = new ArrayList<>();
  final Map<Integer, String> channels = new LinkedHashMap<>();

  /** For each instance with a fragile location, the flag that it took part in the last step. */
  public final Map<Integer, String> moved = new LinkedHashMap<>();

  private final Map<Integer, String> cells = new HashMap<>();
  private final Map<Integer, Integer> writers = new HashMap<>();

  public UppaalNames(ExportedNetwork exported) {
    this.exported = exported;
    for (int cell : exported.cells(Kind.GLOBAL)) {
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
    for (Member member : exported.members) {
      if (IntStream.range(0, member.automaton().locations().size())
          .anyMatch(i -> isFragile(member, i))) {
        moved.put(member.index(), globals.fresh("moved_" + processes.get(member.index())));
      }
    }
  }

  private void addScope(Member member) {
    Identifiers scope = globals.scope();
    scopes.add(scope);
    locations.add(
        member.instance().controller().locations().stream()
            .map(location -> scope.fresh(location.name()))
            .toList());
    clocks.add(member.instance().controller().clocks().stream().map(scope::fresh).toList());
    for (int cell : exported.locals(member)) {
      cells.put(cell, scope.fresh(exported.name(cell)));
    }
  }

  /** Tells whether a step of another instance may break a location's invariant. */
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

  String declaration(int number) {
    Cell cell = exported.cell(number);
    return "int["
        + cell.low()
        + ","
        + cell.high()
        + "] "
        + cell(number)
        + " = "
        + cell.initial()
        + ";\n";
  }
}
