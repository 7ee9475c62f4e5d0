package org.mlsl.export.common;

import java.text.Normalizer;
import java.util.HashSet;
import java.util.Set;

/** Hands out distinct ASCII identifiers that are as close as they can be to the model's names. */
public final class Identifiers {
  private static final int LONGEST = 60;

  private final Set<String> outer;
  private final Set<String> own = new HashSet<>();
  private final Set<String> inner;
  private final boolean nested;

  /** Makes a global scope, given the reserved words with white space between them. */
  public Identifiers(String reserved) {
    this(Set.copyOf(reserved.replace(' ', '\n').lines().toList()), new HashSet<>(), false);
  }

  private Identifiers(Set<String> outer, Set<String> inner, boolean nested) {
    this.outer = outer;
    this.inner = inner;
    this.nested = nested;
    if (!nested) {
      own.addAll(outer);
    }
  }

  /** Returns a scope whose names hide no global one, whichever is handed out first. */
  public Identifiers scope() {
    return new Identifiers(own, inner, true);
  }

  public String fresh(String wish) {
    String stem = ascii(wish);
    String name = stem;
    for (int i = 2; isTaken(name); i++) {
      name = stem + "_" + i;
    }
    own.add(name);
    if (nested) {
      inner.add(name);
    }
    return name;
  }

  private boolean isTaken(String name) {
    return own.contains(name) || (nested ? outer : inner).contains(name);
  }

  private static String ascii(String wish) {
    StringBuilder spelt = new StringBuilder();
    for (int c : Normalizer.normalize(wish, Normalizer.Form.NFD).codePoints().toArray()) {
      if (c < 128) {
        spelt.append((char) c);
      } else if (Character.getType(c) != Character.NON_SPACING_MARK) {
        spelt.append('u').append(Integer.toHexString(c));
      }
    }
    String name = spelt.toString().replaceAll("\\W+$", "").replaceAll("\\W+", "_");
    name = name.substring(0, Math.min(name.length(), LONGEST));
    return name.isEmpty() || Character.isDigit(name.charAt(0)) ? "_" + name : name;
  }

  /** Keeps a user's text within one line of a comment. */
  public static String oneLine(Object text) {
    return text.toString().replaceAll("[\\p{Cc}\\p{Cs}\\p{Cn}\\p{Zl}\\p{Zp}]", " ");
  }
}
