package org.mlsl.export.common;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.mlsl.acta.Edge;
import org.mlsl.acta.Instance;
import org.mlsl.acta.Location;
import org.mlsl.acta.Network;
import org.mlsl.elaboration.Channels;
import org.mlsl.ground.Cell;
import org.mlsl.ground.ClockTest;
import org.mlsl.ground.Expression;
import org.mlsl.ground.GroundAutomaton;
import org.mlsl.ground.GroundEdge;
import org.mlsl.ground.GroundNetwork;
import org.mlsl.ground.Grounder;
import org.mlsl.query.Query;
import org.mlsl.trace.Semantics;

/** A network side by side with its ground form, which is what both model checkers are given. */
public final class ExportedNetwork {
  /** What a cell holds. */
  public enum Kind {
    LANES,
    GLOBAL,
    LOCATION,
    LOCAL,
    CLOCK_TEST,
    DEADLOCK
  }

  /** An instance, the {@code index}-th in run order. */
  public record Member(int index, Instance instance, GroundAutomaton automaton) {
    public Location location(int number) {
      return instance.controller().locations().get(number);
    }

    public Edge edge(int number) {
      return instance.controller().edges().get(number);
    }

    /** The channel of an edge that has one. */
    public String channel(int edge) {
      return Channels.of(edge(edge).sync().orElseThrow(), instance);
    }

    public boolean has(GroundEdge.Role role, int channel) {
      return automaton.edges().stream()
          .anyMatch(edge -> edge.role() == role && edge.channel() == channel);
    }

    public <T> T atLocation(int number, Supplier<T> writer) {
      Location location = location(number);
      return InexpressibleException.within(
          "the invariant of " + instance + "." + location.name(), location.place(), writer);
    }

    public <T> T atEdge(int number, Supplier<T> writer) {
      Edge edge = edge(number);
      return InexpressibleException.within(
          "the edge " + edge.source() + " -> " + edge.target() + " of " + instance,
          edge.place(),
          writer);
    }
  }

  public static final List<String> LANE_CODE =
      List.of(
          "The lanes of a car are one number: 4 * its lower reserved lane, plus 1 if it also reserves",
          "the lane above, plus 2 if it claims the lane above, plus 3 if it claims the lane below.");

  public final Network network;
  public final GroundNetwork ground;
  public final List<Member> members = new ArrayList<>();
  public final DecisionTrees decisionTrees;

  private final Grounder.Named named;
  private final List<Kind> kinds = new ArrayList<>();
  private final Map<Integer, Member> owners = new HashMap<>();

  public ExportedNetwork(Network network, List<Query> queries) {
    // A network that starts with a broken invariant has no meaning to carry over.
    Semantics.of(network).initial();
    this.network = network;
    this.named = Grounder.named(network, queries);
    this.ground = named.network();
    for (Instance instance : network.instances()) {
      Member member = new Member(members.size(), instance, ground.automata().get(members.size()));
      members.add(member);
      for (int i = 0; i <= instance.controller().variables().size(); i++) {
        owners.put(member.automaton().cell() + i, member);
      }
    }
    int cars = network.snapshot().cars().size();
    for (int cell = 0; cell < ground.cells().size(); cell++) {
      Member owner = owners.get(cell);
      if (owner != null) {
        kinds.add(owner.automaton().cell() == cell ? Kind.LOCATION : Kind.LOCAL);
      } else if (named.clockTests().containsKey(cell)) {
        kinds.add(Kind.CLOCK_TEST);
      } else if (named.deadlocks().contains(cell)) {
        kinds.add(Kind.DEADLOCK);
      } else {
        kinds.add(cell < cars ? Kind.LANES : Kind.GLOBAL);
      }
    }
    this.decisionTrees = new DecisionTrees(ground, kinds);
  }

  public Kind kind(int cell) {
    return kinds.get(cell);
  }

  public Cell cell(int cell) {
    return ground.cells().get(cell);
  }

  /** The cells of one kind, in order. */
  public List<Integer> cells(Kind kind) {
    return IntStream.range(0, kinds.size()).filter(cell -> kind(cell) == kind).boxed().toList();
  }

  /** The cells of an instance's variables. */
  public List<Integer> locals(Member member) {
    int first = member.automaton().cell() + 1;
    return IntStream.range(first, first + member.instance().controller().variables().size())
        .boxed()
        .toList();
  }

  /** The model's name of the car or variable in a cell, without that of its instance. */
  public String name(int cell) {
    String name = named.names().get(cell);
    return switch (kind(cell)) {
      case LANES -> name.substring("car ".length());
      case LOCAL -> name.substring(owner(cell).instance().name().length() + 1);
      default -> name;
    };
  }

  /** The instance whose location or variable is in a cell. */
  public Member owner(int cell) {
    return Objects.requireNonNull(owners.get(cell));
  }

  public ClockTest clockTest(int cell) {
    return Objects.requireNonNull(named.clockTests().get(cell));
  }

  /** The one or two formulas of a query. */
  public List<Expression> formulas(int query) {
    return named.formulas().get(query);
  }
}
