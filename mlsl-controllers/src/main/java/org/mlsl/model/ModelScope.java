package org.mlsl.model;

import java.util.Collection;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mlsl.acta.IntVariable;
import org.mlsl.elaboration.Member;
import org.mlsl.elaboration.Types;
import org.mlsl.formula.Term;
import org.mlsl.syntax.DataType;
import org.mlsl.syntax.Definition;
import org.mlsl.syntax.Scope;

/** The names that a formula sees at the top level of a model file. */
class ModelScope implements Scope {
  private static final String NO_EGO =
      "this formula is read on the whole road, which has no owner; name a car with @";

  final Declarations declarations;

  ModelScope(Declarations declarations) {
    this.declarations = declarations;
  }

  static Scope withCarVariables(Declarations declarations, Set<String> variables) {
    return new ModelScope(declarations) {
      @Override
      public @Nullable DataType typeOf(String name) {
        return variables.contains(name) ? DataType.CAR : super.typeOf(name);
      }
    };
  }

  static Scope ofLemma(Declarations declarations) {
    return new ModelScope(declarations) {
      @Override
      public boolean allowsFreeVariables() {
        return true;
      }

      @Override
      public @Nullable String whyNot(String name) {
        declarations.skipIfFaulty(name);
        return name.equals("start") ? super.whyNot(name) : null;
      }
    };
  }

  static Scope ofWholeRoad(Declarations declarations) {
    return new ModelScope(declarations) {
      @Override
      public String whyNoEgo() {
        return NO_EGO;
      }
    };
  }

  static Scope ofQuery(Declarations declarations) {
    return new ModelScope(declarations) {
      @Override
      public String whyNoEgo() {
        return NO_EGO;
      }

      @Override
      public @Nullable String whyNot(String name) {
        String reason = super.whyNot(name);
        if (reason != null || definition(name) != null) {
          return reason;
        } else if (declarations.controllers.containsKey(name)
            || declarations.instanceNames.containsKey(name)) {
          return "'"
              + name
              + "' is no value: a query names a location or variable of an instance, as in P.a, or"
              + " P(A).a on a car";
        }
        return declarations
            .asMember(name)
            .map(member -> "'" + name + "' belongs to an instance: name that too, as in " + member)
            .orElse(null);
      }

      @Override
      public boolean allowsDeadlock() {
        return true;
      }

      @Override
      public DataType member(String instance, boolean anyCar, String member) {
        return Member.type(
            anyCar ? declarations.runningOnCars(instance) : declarations.running(instance), member);
      }
    };
  }

  @Override
  public @Nullable DataType typeOf(String name) {
    Declared<IntVariable> variable = declarations.variables.get(name);
    if (variable != null) {
      return Types.of(variable.value());
    } else if (declarations.clocks.containsKey(name) || declarations.constants.containsKey(name)) {
      return DataType.NUMBER;
    }
    return declarations.cars.containsKey(name) ? DataType.CAR : null;
  }

  @Override
  public @Nullable Term constant(String name) {
    return declarations.constants.get(name);
  }

  @Override
  public boolean isCarVariable(String name) {
    return DataType.CAR.equals(typeOf(name)) && !declarations.cars.containsKey(name);
  }

  @Override
  public Collection<String> names() {
    Set<String> names = new HashSet<>(declarations.cars.keySet());
    names.addAll(declarations.variables.keySet());
    names.addAll(declarations.definitions.keySet());
    names.addAll(declarations.clocks.keySet());
    names.addAll(declarations.constants.keySet());
    return names;
  }

  @Override
  public @Nullable Definition definition(String name) {
    return declarations.definitions.get(name);
  }

  @Override
  public @Nullable String whyNot(String name) {
    if (name.equals("start")) {
      return "start is the first lane of an instance's car, so only a controller can speak of it";
    }
    declarations.skipIfFaulty(name);
    String library = definition(name) == null ? Libraries.hint(name) : "";
    return library.isEmpty() ? null : "'" + name + "' is not declared" + library;
  }
}
