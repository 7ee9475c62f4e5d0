<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.mlsl</groupId>
    <artifactId>mlsl-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>mlsl-prover</artifactId>
  <description>Validity of formulas, and inductive proofs about controllers, on Z3.</description>

  <dependencies>
    <dependency>
      <groupId>org.mlsl</groupId>
      <artifactId>mlsl-verify</artifactId>
    </dependency>
    <dependency>
      <groupId>tools.aqua</groupId>
      <artifactId>z3-turnkey</artifactId>
      <version>4.14.1</version>
    </dependency>
    <!-- Loads the native library. The module of Z3 requires it, so the compiler must see it too. -->
    <dependency>
      <groupId>tools.aqua</groupId>
      <artifactId>turnkey-support</artifactId>
      <version>1.0.0</version>
    </dependency>
  </dependencies>
</project>
