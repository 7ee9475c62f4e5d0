package org.mlsl.export.uppaal;

import org.mlsl.export.common.ExportedNetwork;
import org.mlsl.export.common.ExportedNetwork.Kind;
import org.mlsl.export.common.Identifiers;
import org.mlsl.ground.GroundEdge.Role;

/** The global declarations of an UPPAAL model, but for the spatial tests. */
public final class UppaalDeclarations {
  private static final String ACTIONS =
      """

      // An illegal claim or keep is a modelling error, and assigns a value out of range.
      int[0,0] illegal_action = 0;

      void claim(lanes_t &car, int32_t lane) {
        if (car % 4 == 0 && lane == car / 4 + 1 && lane < LANES) car += 2;
        else if (car % 4 == 0 && lane == car / 4 - 1 && lane >= 0) car += 3;
        else illegal_action += 1;
      }

      void unclaim(lanes_t &car) {
        if (car % 4 >= 2) car -= car % 4;
      }

      void reserve(lanes_t &car) {
        if (car % 4 == 2) car -= 1;
        else if (car % 4 == 3) car -= 6;
      }

      void keep(lanes_t &car, int32_t lane) {
        if (car % 4 == 1 && lane >= car / 4 && lane <= car / 4 + 1) car = 4 * lane;
        else if (lane != car / 4) illegal_action += 1;
      }
      """;

  private static final String REACTIVE =
      """

      // Reactive invariants: one may be broken if its instance took no part in the last step,
      // and then no time passes.
      clock since_step;
      """;

  private static final String IN_TIME =
      """

      // A step that may break another instance's bound on a clock clears that one's flag. No time
      // passes until the instance has found the clock within the bound, and set the flag again.
      """;

  private UppaalDeclarations() {}

  public static String of(UppaalNames names) {
    ExportedNetwork exported = names.exported;
    StringBuilder text = new StringBuilder("// Exported by mlsl.\n\n");
    ExportedNetwork.LANE_CODE.forEach(line -> text.append("// ").append(line).append('\n'));
    text.append("const int32_t LANES = ").append(exported.ground.lanes()).append(";\n");
    text.append("typedef int[0,4 * LANES - 1] lanes_t;\n");
    for (int cell : exported.cells(Kind.LANES)) {
      text.append(
          "lanes_t "
              + names.cell(cell)
              + " = "
              + exported.cell(cell).initial()
              + "; // car "
              + Identifiers.oneLine(exported.name(cell))
              + "\n");
    }
    text.append('\n');
    exported.carCode().forEach(line -> text.append("// ").append(line).append('\n'));
    exported.globals().forEach(variable -> text.append(names.declaration(variable)));
    exported
        .cells(Kind.GLOBAL_CLOCK)
        .forEach(cell -> text.append("clock " + names.cell(cell) + ";\n"));
    names.channels.forEach(
        (channel, name) -> {
          boolean broadcast =
              exported.members.stream()
                  .anyMatch(
                      member ->
                          member.has(Role.BROADCAST, channel) || member.has(Role.LISTEN, channel));
          text.append(exported.isUrgent(channel) ? "urgent " : "");
          text.append(broadcast ? "broadcast chan " : "chan ").append(name).append(";\n");
        });
    if (names.failure != null) {
      text.append("// Committed locations join it, so that their priority hides no error.\n");
      text.append("broadcast chan " + names.failure + ";\n");
    }
    text.append(ACTIONS);
    if (!names.moved.isEmpty()) {
      text.append(REACTIVE);
      names.moved.values().forEach(flag -> text.append("bool " + flag + " = false;\n"));
      text.append("\nvoid begin_step() {\n  since_step = 0;\n");
      names.moved.values().forEach(flag -> text.append("  " + flag + " = false;\n"));
      text.append("}\n");
    }
    if (!names.inTime.isEmpty()) {
      text.append(IN_TIME);
      names.inTime.values().forEach(flag -> text.append("bool " + flag + " = true;\n"));
    }
    return text.toString();
  }
}
