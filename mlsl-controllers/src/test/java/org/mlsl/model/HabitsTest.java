package org.mlsl.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.mlsl.model.DataModels.assertMistake;
import static org.mlsl.model.DataModels.controller;
import static org.mlsl.model.DataModels.edge;
import static org.mlsl.model.DataModels.file;
import static org.mlsl.model.DataModels.meaning;
import static org.mlsl.model.DataModels.query;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mlsl.input.Diagnostic;
import org.mlsl.input.InputException;

/** What users of UPPAAL write is read, or gets one message that shows our spelling. */
class HabitsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
      int z in 0..3 = 1 // note /* open                    # int z in 0..3 = 1
      int /* a¶ b */ z in 0..6/* c *//2 = /**/ 1          # int z in 0..3 = 1
      /*/ clock y */ clock z                               # clock z
      int[0,3] z;                                          # int z in 0..3 = 0
      int[-1,K] y := 1, z[2];                              # int y in -1..K = 1 int z[2] in -1..K = 0
      bool f; bool g = 1, h[2] = true;                     # bool f = false bool g = true bool h[2] = true
      const int M = 3; const double D = 2.5; check A[] M > D; # const M = 3, D = 5/2 check A[] M > D
      clock y, z; urgent broadcast chan g[K];              # clock y clock z broadcast urgent chan g[2]
      lanes 2; car A at 0 size 1 reserves 0; eval A: free; # lanes 2 car A at 0 size 1 reserves 0 eval A: free
      def f = free; free; prove f; f; check A[] b;         # def f = free ; free prove f ; f check A[] b
      prove forall z: re(z);¶prove true                   # prove forall z: re(z) prove true
      estimate Pr[<= 9; 10](<> b);                         # estimate Pr[<= 9](<> b) runs 10
      controller Q(const int i = 1) { initial location a; }; # controller Q(i = 1) { initial location a }
      """)
  void statementsAreRead(String habit, String ours) {
    assertEquals(meaning(file(ours)), meaning(file(habit)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
      guard x > 1; sync c!; assign x = 0, v++;         # when x > 1 send c do x := 0, v := v + 1
      c? do v--                                        # receive c do v := v - 1
      when b e[id]! do ++v, --a[v]                     # when b send e[id] do v := v + 1, a[v] := a[v] - 1
      sync e[a[v] + 1]?                                # receive e[a[v] + 1]
      select i : int[0,3], j : int[0,K]; guard i != j; # select i in 0..3, j in 0..K when i != j
      do v += 1, w -= v - 1, a[0] *= 1 + v             # do v := v + 1, w := w - (v - 1), a[0] := a[0] * (1 + v)
      do b = !b, d = v == 1 && b, o = none;            # do b := !b, d := (v = 1 & b), o := none
      do b = 1;                                        # do b := 1
      when b != true; location r invariant x <= 2;     # when !b location r invariant x <= 2
      """)
  void edgesAreRead(String habit, String ours) {
    assertEquals(meaning(edge(ours)), meaning(edge(habit)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
      const int §N = 3;                                    # for the highest lane
      const int M = §3 / 2;                                # / is exact
      const §bool B = true; check A[] B                    # a constant is a number
      const int D§[2] = {1, 2};                            # a constant is no array
      int §y, z;¶check A[] z == y                         # int y in 0..9 = 0
      int[0,3] z[2] = §{0, 1};                             # start at one value
      int[0,3] z[2]§[2];                                   # one index
      int z in §[0,3] = 0                                  # as in 0..3
      clock z§[2];                                         # no arrays of clocks
      clock z §= 0;                                        # it starts at 0
      chan §priority c < e;                                # no priorities
      chan g(§int)                                         # a range such as 0..1
      §typedef int[0,3] id_t;¶chan g[id_t];               # no named types
      §void f() {¶ int i;¶}                              # no functions
      bool §f() {¶ int i;¶}                              # no functions
      §double z = 1.5;                                     # only a constant can be a fraction
      §process Q() {¶ clock x;¶ int i;¶}¶run Q         # is a controller here
      §system P, Q;¶check A[] P.a & Q.a                   # run P
      §P1 = P(1);¶check A[] P1.a                          # run P(parameter = value) as P1
      §A[] not deadlock                                    # after the word 'check'
      §Pr[<=10](<> b)                                      # after the word 'estimate'
      §/* open¶int                                        # no closing */
      controller Q(const int §i) { initial location a }    # controller Q(i = 0)
      controller Q(§int &z) { initial location a edge a -> a when z = 1 } # a whole number with a default
      controller Q(i = 1) { initial location a } run Q(§2) as Q1¶check A[] Q1.a # i = 2
      controller Q { initial location a } run Q§, R¶check A[] R.a # a 'run' of its own
      """)
  void statementsGetHelp(String text, String cause) {
    assertMistake(file(text), cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
      §const int M = 2;¶edge p -> q when x > M          # or is a parameter
      §urgent chan g;¶edge p -> q send g                # before the controller
      §state r, s;¶edge r -> s                          # location a invariant
      §init p;                                           # initial location a
      §trans p -> q { guard x > 1; },¶ q -> p { };      # edge a -> b when
      §p -> q when x > 1                                 # edge p ->
      location r §{ x <= 3 }¶edge r -> p                # has no braces
      location r invariant x <= 3§, y <= 2               # joined with &
      location r invariant x§' == 0                      # runs at rate 1
      location r §urgent;                                # before the word 'location'
      urgent §initial location r¶edge r -> p            # 'initial' comes first
      int[0,3] i[2] = §{1, 2};¶edge p -> q do i[0] := 1 # start at one value
      """)
  void membersGetHelp(String text, String cause) {
    assertMistake(controller(text), cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
      sync §c                               # send c, receive c
      sync m§!                              # send m(v)
      send c§?                              # says both
      send c §when b                        # in this order
      do v = 1; §w = 2                      # with commas between them
      do b := §true; d := false             # commas stand between actions
      do x §== 0                            # assigns with :=
      do v §/= 2                            # expected ':='
      do §b++                               # is no number
      do v = w §> 1                         # takes a number and no formula
      do v = §true                          # declared as bool
      do v = b §? 1 : 0                     # one edge for each case
      do v = §(v > 1) ? 1 : 0               # one edge for each case
      do a[v+§+] = 1                        # actions by themselves
      do v = v §<< 1                        # no operators on bits
      do v = §max(v, w)                     # no function 'max'
      do §if (b) v = 1                      # one edge for each case
      when §v && b                          # v != 0
      when b == §!d                         # with <->
      when b §xor d                         # !(a <-> b)
      when 0 < v §< 3                       # do not chain
      when v =§> 1                          # >= for 'at least'
      when v §:= 1                          # = compares
      when §forall (i : int[0,2]) a[i] == 0 # ranges over cars
      """)
  void edgesGetHelp(String text, String cause) {
    assertMistake(edge(text), cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
      §Pr[<=100](<> P.q)       # write 'estimate'
      §E[<=100; 10](max: v)    # write 'estimate'
      sup: v§, w               # a check of its own
      A[] §P(0).p              # run P as P1
      A[] §P[0].p              # as in P.a
      A[] §x < 3               # as in P.x
      A[] §P.p + P.q <= 1      # !(P.a & Q.a)
      A[] (P.p imply §A<> P.q) # p --> q
      """)
  void queriesGetHelp(String text, String cause) {
    assertMistake(query(text), cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
      §<?xml version="1.0"?>¶<nta>¶<declaration>¶int x;¶clock N; # a UPPAAL model
      §<?xml version="1.0"?>¶<commonRoad/>                # XML, not a model file
      // Fischer¶§const int N = 3;¶process P() {¶state a;¶init a;¶}¶system P; # a UPPAAL model
      /* safety */¶§A[] not deadlock¶int¶E<> P.a        # UPPAAL queries
      §system:fischer¶event:tau¶int:1:0:2:0:id¶clock:1:x # a TChecker model
      """)
  void aFileOfAnotherToolGetsOneSentence(String text, String cause) {
    assertMistake(text.replace('¶', '\n'), cause);
  }

  @Test
  void soDoesAUsedFileThatOnlyItsNameGivesAway() {
    List<Diagnostic> found =
        assertThrows(
                InputException.class,
                () ->
                    Model.parse(
                        "use \"live.q\" check A[] more", Path.of("m.mlsl"), file -> "P.a --> P.b"))
            .diagnostics();
    assertEquals(1, found.size(), found::toString);
    assertTrue(found.get(0).toString().startsWith("live.q:1:1: this is a file of UPPAAL queries"));
  }

  @Test
  void commentMarksInStringsAndOtherCommentsAreText() {
    Model model =
        Model.parse(
            "use \"a//b.mlsl\" # /*\n/* # */ clock y // */",
            Path.of("m.mlsl"),
            file -> file.equals(Path.of("a/b.mlsl")) ? "clock x" : "");
    assertEquals(List.of("x", "y"), model.clocks());
  }
}
