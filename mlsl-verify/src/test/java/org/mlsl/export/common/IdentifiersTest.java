package org.mlsl.export.common;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class IdentifiersTest {
  @Test
  void keywordsAndLookalikesGetDistinctAsciiNames() {
    Identifiers names = new Identifiers("sync\nend");
    assertEquals(
        List.of("sync_2", "sync_2_2", "end_2", "Zoe", "Zoe_2", "u3b1", "u3b1_2", "P_A", "P_A_2"),
        Stream.of("sync", "sync_2", "end", "Zoë", "Zoe", "α", "u3b1", "P(A)", "P_A")
            .map(names::fresh)
            .toList());
  }

  @Test
  void localNamesRepeatButNeverMeetAGlobalOne() {
    Identifiers globals = new Identifiers("int");
    Identifiers one = globals.scope();
    assertEquals("g", globals.fresh("g"));
    assertEquals("g_2", one.fresh("g"));
    assertEquals("int_2", one.fresh("int"));
    assertEquals("x", one.fresh("x"));
    assertEquals("x", globals.scope().fresh("x"));
    assertEquals("x_2", globals.fresh("x"));
  }
}
