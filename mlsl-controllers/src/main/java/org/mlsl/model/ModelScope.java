package org.mlsl.model;

import java.util.Collection;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mlsl.elaboration.Member;
import org.mlsl.syntax.Definition;
import org.mlsl.syntax.Scope;
import org.mlsl.syntax.Sort;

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
      public @Nullable Sort sortOf(String name) {
        return variables.contains(name) ? Sort.CAR : super.sortOf(name);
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
      public boolean allowsDeadlock() {
        return true;
      }

      @Override
      public boolean isLocation(String instance, String member) {
        return Member.kind(declarations.running(instance), member) == Member.Kind.LOCATION;
      }
    };
  }

  @Override
  public @Nullable Sort sortOf(String name) {
    return declarations.cars.containsKey(name)
        ? Sort.CAR
        : declarations.variables.containsKey(name) ? Sort.NUMBER : null;
  }

  @Override
  public Collection<String> names() {
    Set<String> names = new HashSet<>(declarations.cars.keySet());
    names.addAll(declarations.variables.keySet());
    names.addAll(declarations.definitions.keySet());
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
