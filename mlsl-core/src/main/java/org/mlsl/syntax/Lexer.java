package org.mlsl.syntax;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.mlsl.input.Place;
import org.mlsl.syntax.Token.Kind;

/** Cuts a text into tokens, one at a time. What it cannot read becomes an invalid token. */
final class Lexer {
  private static final int MAX_TOKEN = 1000;

  // Longest first.
  private static final List<String> SYMBOLS =
      List.of(
          "<->", "-->", "->", "<=", ">=", "!=", "==", ":=", "&&", "||", "..", "(", ")", "[", "]",
          "{", "}", "<", ">", "=", "!", "&", "|", ";", ":", ",", ".", "+", "-", "/", "@", "?", "*",
          "%");

  private static final Map<String, String> SPELLINGS =
      pairs(
          "== = && & || | and & or | not ! imply -> ∃ exists ∀ forall ↔ <-> ⇔ <-> ⟷ <-> → -> ⇒ -> ⟶ -> ⌢ ; ⁀ ; ∨ | ∧ & ¬ !"
              + " × * · * ⋅ * ≠ != ≤ <= ⩽ <= ≥ >= ⩾ >= − - – - ‐ - ‑ - ≔ := ∶ : ℓ len ω width ⊤ true ⊥ false"
              + " ⟨ ⟨ \u2329 ⟨ \u3008 ⟨ ⟩ ⟩ \u232a ⟩ \u3009 ⟩");

  private final String file;
  private final Iterator<String> lines;
  private String line = "";
  private int lineNumber;
  private int offset;
  private int column = 1;
  private boolean startsLine;

  Lexer(String file, String text) {
    this.file = file;
    this.lines = text.lines().iterator();
  }

  private static Map<String, String> pairs(String text) {
    String[] words = text.split(" ", -1);
    Map<String, String> map = new HashMap<>();
    for (int i = 0; i < words.length; i += 2) {
      map.put(words[i], words[i + 1]);
    }
    return Map.copyOf(map);
  }

  Token next() {
    Token comment = null;
    while (true) {
      if (comment != null) {
        int close = line.indexOf("*/", offset);
        skipTo(close < 0 ? line.length() : close + 2);
        comment = close < 0 ? comment : null;
      }
      while (offset < line.length() && isBlank(line.charAt(offset))) {
        // A byte-order mark takes no column in an editor.
        column += line.charAt(offset++) == '\ufeff' ? 0 : 1;
      }
      if (line.startsWith("/*", offset)) {
        comment = new Token(Kind.INVALID, "this comment has no closing */", "/*", here(), true);
        skipTo(offset + 2);
      } else if (offset < line.length()
          && line.charAt(offset) != '#'
          && !line.startsWith("//", offset)) {
        return token();
      } else if (!lines.hasNext()) {
        return comment != null ? comment : new Token(Kind.END, "", "", here(), true);
      } else {
        line = lines.next();
        lineNumber++;
        offset = 0;
        column = 1;
        startsLine = true;
      }
    }
  }

  private Place here() {
    return Place.of(file, Math.max(1, lineNumber), column, line);
  }

  private void skipTo(int end) {
    column += line.codePointCount(offset, end);
    offset = end;
  }

  private static boolean isBlank(char c) {
    return Character.isWhitespace(c)
        || Character.isSpaceChar(c)
        || c == '\ufeff'
        || c == '\u200b'
        || c == '\u2060'
        || c == '\u001a';
  }

  private Token token() {
    int first = line.codePointAt(offset);
    if (isDigit(offset)) {
      int end = digits(offset);
      end = line.startsWith(".", end) && isDigit(end + 1) ? digits(end + 1) : end;
      return take(Kind.NUMBER, line.substring(offset, end), end);
    } else if (Character.isLetter(first) || first == '_') {
      return word();
    } else if (first == '"' || first == '“' || first == '„') {
      return string();
    }
    for (String symbol : SYMBOLS) {
      if (line.startsWith(symbol, offset)) {
        return spelt(Kind.SYMBOL, symbol, offset + symbol.length());
      }
    }
    String character = Character.toString(first);
    int end = offset + character.length();
    if (SPELLINGS.containsKey(character)) {
      return spelt(Kind.SYMBOL, character, end);
    }
    String shown = Character.isISOControl(first) ? "" : "'" + character + "' ";
    return take(
        Kind.INVALID,
        String.format(Locale.ROOT, "unexpected character %s(U+%04X)", shown, first)
            + OperatorHints.ofCharacter(first),
        end);
  }

  private Token word() {
    int end = offset;
    while (end < line.length() && continuesWord(line.codePointAt(end))) {
      end += Character.charCount(line.codePointAt(end));
    }
    // Editors differ in whether they store an accent with its letter or after it.
    return spelt(
        Kind.WORD, Normalizer.normalize(line.substring(offset, end), Normalizer.Form.NFC), end);
  }

  private static boolean continuesWord(int c) {
    int type = Character.getType(c);
    return Character.isLetterOrDigit(c)
        || c == '_'
        || type == Character.NON_SPACING_MARK
        || type == Character.COMBINING_SPACING_MARK;
  }

  private Token string() {
    String closers = line.charAt(offset) == '"' ? "\"" : "\"”“";
    for (int end = offset + 1; end < line.length(); end++) {
      if (closers.indexOf(line.charAt(end)) >= 0) {
        return take(Kind.STRING, line.substring(offset + 1, end), end + 1);
      }
    }
    return take(Kind.INVALID, "this string has no closing quote", line.length());
  }

  private boolean isDigit(int at) {
    return at < line.length() && line.charAt(at) >= '0' && line.charAt(at) <= '9';
  }

  private int digits(int from) {
    int end = from;
    while (isDigit(end)) {
      end++;
    }
    return end;
  }

  private Token spelt(Kind kind, String written, int end) {
    String text = SPELLINGS.get(written);
    if (text == null) {
      return take(kind, written, end);
    }
    return take(Character.isLetter(text.charAt(0)) ? Kind.WORD : Kind.SYMBOL, text, end);
  }

  private Token take(Kind kind, String text, int end) {
    Place place = here();
    Token token =
        end - offset > MAX_TOKEN
            ? new Token(
                Kind.INVALID,
                "a name, number or string has at most " + MAX_TOKEN + " characters",
                "",
                place,
                startsLine)
            : new Token(kind, text, line.substring(offset, end), place, startsLine);
    skipTo(end);
    startsLine = false;
    return token;
  }
}
