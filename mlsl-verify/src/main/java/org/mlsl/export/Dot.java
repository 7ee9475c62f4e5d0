package org.mlsl.export;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.mlsl.acta.Controller;
import org.mlsl.acta.Edge;
import org.mlsl.acta.Instance;
import org.mlsl.acta.Location;
import org.mlsl.acta.Network;
import org.mlsl.export.common.Identifiers;
import org.mlsl.formula.Formula;

/** Controllers as a Graphviz graph, labelled in the model language. Immutable. */
public final class Dot {
  private static final int MOST_NAMES = 12;

  /** Graphviz refuses a very wide label, so a longer line is broken, at a space if it has one. */
  private static final Pattern LINE = Pattern.compile(".{1,160}(?: |$)|.{160}");

  /** Graphviz reads at most 16,384 bytes between two quotes. */
  private static final int LONGEST_STRING = 4000;

  private final String text;

  private Dot(Map<Controller, List<String>> instances) {
    StringBuilder out = new StringBuilder("digraph mlsl {\n");
    out.append("  graph [fontname=\"Helvetica\", nodesep=0.5];\n");
    out.append("  node [fontname=\"Helvetica\", shape=box, style=rounded];\n");
    out.append("  edge [fontname=\"Helvetica\", fontsize=11];\n");
    int index = 0;
    for (Map.Entry<Controller, List<String>> entry : instances.entrySet()) {
      cluster(out, "c" + index++, entry.getKey(), entry.getValue());
    }
    this.text = out.append("}\n").toString();
  }

  /** Draws each controller that runs in a network once, with the names of its instances. */
  public static Dot of(Network network) {
    Map<Controller, List<String>> instances = new LinkedHashMap<>();
    for (Instance instance : network.instances()) {
      instances
          .computeIfAbsent(instance.controller(), unused -> new ArrayList<>())
          .add(instance.name());
    }
    return new Dot(instances);
  }

  /** Draws controllers, whether or not they run anywhere. */
  public static Dot of(List<Controller> controllers) {
    Map<Controller, List<String>> instances = new LinkedHashMap<>();
    controllers.forEach(controller -> instances.put(controller, List.of()));
    return new Dot(instances);
  }

  /** Returns the graph in the DOT language. */
  public String text() {
    return text;
  }

  private static void cluster(
      StringBuilder out, String id, Controller controller, List<String> instances) {
    String parameters =
        controller.parameters().entrySet().stream()
            .map(entry -> entry.getKey() + " = " + entry.getValue())
            .collect(Collectors.joining(", "));
    String title = controller.name() + (parameters.isEmpty() ? "" : "(" + parameters + ")");
    boolean named = !instances.isEmpty() && !instances.equals(List.of(controller.name()));
    out.append("  subgraph cluster_" + id + " {\n");
    out.append(
        "    label=" + label(List.of(title, named ? "as " + listed(instances) : "")) + ";\n");
    out.append("    " + id + " [shape=point];\n");
    List<String> names = controller.locations().stream().map(Location::name).toList();
    for (Location location : controller.locations()) {
      String urgency =
          location.isCommitted() ? " (committed)" : location.isUrgent() ? " (urgent)" : "";
      out.append(
          "    "
              + id
              + "_"
              + names.indexOf(location.name())
              + " [label="
              + label(List.of(location.name() + urgency, unlessTrue("", location.invariant())))
              + "];\n");
    }
    out.append(
        "    " + id + " -> " + id + "_" + names.indexOf(controller.initial().name()) + ";\n");
    for (Edge edge : controller.edges()) {
      String actions =
          edge.actions().stream().map(Object::toString).collect(Collectors.joining(", "));
      String selected =
          edge.selections().entrySet().stream()
              .map(entry -> entry.getKey() + " in " + entry.getValue())
              .collect(Collectors.joining(", "));
      List<String> lines =
          List.of(
              selected.isEmpty() ? "" : "select " + selected,
              unlessTrue("when ", edge.guard()),
              edge.sync().map(Object::toString).orElse(""),
              actions.isEmpty() ? "" : "do " + actions);
      out.append(
          "    "
              + id
              + "_"
              + names.indexOf(edge.source())
              + " -> "
              + id
              + "_"
              + names.indexOf(edge.target())
              + " [label="
              + label(lines)
              + "];\n");
    }
    out.append("  }\n");
  }

  private static String unlessTrue(String keyword, Formula formula) {
    return formula.equals(Formula.truth(true)) ? "" : keyword + formula;
  }

  private static String listed(List<String> names) {
    return names.stream().limit(MOST_NAMES).collect(Collectors.joining(", "))
        + (names.size() > MOST_NAMES ? " and " + (names.size() - MOST_NAMES) + " more" : "");
  }

  private static String label(List<String> lines) {
    List<String> rows =
        lines.stream()
            .flatMap(line -> LINE.matcher(Identifiers.oneLine(line)).results())
            // Graphviz reads HTML entities even in plain strings.
            .map(
                row ->
                    row.group().replace("\\", "\\\\").replace("\"", "\\\"").replace("&", "&amp;"))
            .toList();
    boolean split = rows.stream().mapToInt(String::length).sum() > LONGEST_STRING;
    return "\" " + String.join(split ? " \\n\" + \" " : " \\n ", rows) + " \"";
  }
}
