package org.mlsl.examples;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.source.tree.CaseTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.SwitchExpressionTree;
import com.sun.source.tree.SwitchTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePathScanner;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaEnumConstant;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;

/**
 * A new subtype of a sealed type, or a new constant of an enum, must not slip into another's case.
 * So each dispatch names every case, or is listed with the cases that it leaves out.
 */
class DispatchTest {
  private static final Path LISTS = Path.of("src/test/resources/dispatch");

  @Test
  void aDispatchOverASealedTypeNamesEverySubtypeOrIsListed() throws IOException {
    List<Class<?>> sealed =
        MainCode.CLASSES.stream()
            .<Class<?>>map(JavaClass::reflect)
            .filter(type -> type.isSealed() && !type.isEnum())
            .toList();
    List<String> found = new ArrayList<>();
    for (JavaClass owner : MainCode.CLASSES) {
      for (JavaCodeUnit method : owner.getCodeUnits()) {
        Set<Class<?>> named =
            method.getInstanceofChecks().stream()
                .<Class<?>>map(check -> check.getRawType().reflect())
                .collect(toSet());
        String place = shortName(owner.getName()) + "." + method.getName();
        sealed.forEach(type -> note(found, place, type.getName(), leftOut(type, named)));
      }
    }
    assertListed("sealed-types.txt", found);
  }

  /** Error Prone and javac see to the switches that have no default. */
  @Test
  void aSwitchOverAnEnumHasNoDefaultOrIsListed() throws IOException {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    DefaultBranches branches = new DefaultBranches();
    try (StandardJavaFileManager files =
        compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8)) {
      var sources = files.getJavaFileObjectsFromPaths(MainCode.SOURCES.values());
      JavacTask task = (JavacTask) compiler.getTask(null, files, null, null, null, sources);
      for (CompilationUnitTree unit : task.parse()) {
        branches.scan(unit, null);
      }
    }
    assertListed("enums.txt", branches.found);
  }

  /** Is empty also if fewer than two subtypes are named: that is a question, not a dispatch. */
  private static List<String> leftOut(Class<?> sealed, Set<Class<?>> named) {
    List<Class<?>> cases =
        named.stream().filter(type -> type != sealed && sealed.isAssignableFrom(type)).toList();
    boolean withinOneBranch =
        Stream.of(sealed.getPermittedSubclasses())
            .anyMatch(branch -> cases.stream().allMatch(branch::isAssignableFrom));
    return withinOneBranch
        ? List.of()
        : leaves(sealed)
            .filter(leaf -> cases.stream().noneMatch(type -> type.isAssignableFrom(leaf)))
            .map(Class::getSimpleName)
            .toList();
  }

  private static Stream<Class<?>> leaves(Class<?> type) {
    return type.isSealed() && !type.isEnum()
        ? Stream.of(type.getPermittedSubclasses()).flatMap(DispatchTest::leaves).distinct()
        : Stream.of(type);
  }

  private static void note(List<String> found, String place, String type, List<String> leftOut) {
    if (!leftOut.isEmpty()) {
      String cases = leftOut.stream().sorted().collect(joining(" "));
      found.add(place + " over " + shortName(type) + " leaves out " + cases);
    }
  }

  private static String shortName(String name) {
    return name.substring(name.lastIndexOf('.') + 1).replace('$', '.');
  }

  private static void assertListed(String list, List<String> found) throws IOException {
    List<String> listed =
        Files.readAllLines(LISTS.resolve(list)).stream()
            .filter(line -> !line.isBlank() && !line.startsWith("#"))
            .toList();
    String differences = onlyIn(found, listed, "+ ") + onlyIn(listed, found, "- ");
    assertTrue(
        differences.isEmpty(),
        () ->
            "Handle the new cases, or if what is left out is treated rightly, change %s:%n%s"
                .formatted(LISTS.resolve(list), differences));
  }

  private static String onlyIn(List<String> lines, List<String> others, String mark) {
    List<String> rest = new ArrayList<>(lines);
    others.forEach(rest::remove);
    return rest.stream().sorted().map(line -> mark + line + "\n").collect(joining());
  }

  /** Class files do not show a default. Sources have no types, so labels identify the enum. */
  private static final class DefaultBranches extends TreePathScanner<Void, Void> {
    private final List<String> found = new ArrayList<>();

    @Override
    public Void visitSwitch(SwitchTree tree, Void unused) {
      inspect(tree.getCases());
      return super.visitSwitch(tree, unused);
    }

    @Override
    public Void visitSwitchExpression(SwitchExpressionTree tree, Void unused) {
      inspect(tree.getCases());
      return super.visitSwitchExpression(tree, unused);
    }

    private void inspect(Collection<? extends CaseTree> cases) {
      if (cases.stream().noneMatch(branch -> branch.getExpressions().isEmpty())) {
        return;
      }
      Set<String> labels =
          cases.stream()
              .flatMap(branch -> branch.getExpressions().stream())
              .map(Object::toString)
              .collect(toSet());
      for (JavaClass type : MainCode.CLASSES.stream().filter(JavaClass::isEnum).toList()) {
        List<String> all = type.getEnumConstants().stream().map(JavaEnumConstant::name).toList();
        if (all.containsAll(labels)) {
          List<String> rest = all.stream().filter(name -> !labels.contains(name)).toList();
          note(found, place(), type.getName(), rest);
        }
      }
    }

    private String place() {
      List<CharSequence> names = new ArrayList<>();
      for (Tree tree : getCurrentPath()) {
        if (tree instanceof ClassTree type) {
          names.add(0, type.getSimpleName());
        } else if (tree instanceof MethodTree method) {
          names.add(0, method.getName());
        }
      }
      return String.join(".", names);
    }
  }
}
