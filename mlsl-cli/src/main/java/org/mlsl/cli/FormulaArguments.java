package org.mlsl.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Tells a formula that starts with a minus sign from an option, even a mistyped one. */
final class FormulaArguments {
  private static final String END_OF_OPTIONS = "--";
  private static final Pattern OPTION =
      Pattern.compile("-[\\p{L}\\w-]*|--\\p{L}.*", Pattern.DOTALL);
  private static final Pattern RELATION = Pattern.compile("[<>≤≥≠]|[ !]=");

  private FormulaArguments() {}

  /** Moves such a formula behind {@code --}. A formula is its command's last parameter. */
  static String[] separated(CommandSpec command, String... arguments) {
    boolean takesFormula =
        command.positionalParameters().stream()
            .anyMatch(parameter -> List.of("FORMULA", "QUERY").contains(parameter.paramLabel()));
    if (!takesFormula || List.of(arguments).contains(END_OF_OPTIONS)) {
      return arguments;
    }
    List<String> others = new ArrayList<>();
    List<String> formulas = new ArrayList<>();
    String previous = "";
    for (String argument : arguments) {
      boolean formula = !takesValue(command, previous) && isFormula(command, argument);
      (formula ? formulas : others).add(argument);
      previous = argument;
    }
    if (!formulas.isEmpty()) {
      others.add(END_OF_OPTIONS);
      others.addAll(formulas);
    }
    return others.toArray(new String[0]);
  }

  private static boolean isFormula(CommandSpec command, String argument) {
    if (!argument.startsWith("-") || OPTION.matcher(argument).matches()) {
      return false;
    }
    // A short option may touch its value, as in -oroad.svg.
    return !takesValue(command, argument.substring(0, 2)) || RELATION.matcher(argument).find();
  }

  private static boolean takesValue(CommandSpec command, String name) {
    OptionSpec option = command.optionsMap().get(name);
    return option != null && option.arity().max() > 0;
  }
}
