<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.mlsl</groupId>
    <artifactId>mlsl-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>mlsl-examples</artifactId>
  <description>Model files and short Java programs, all run by the tests.</description>

  <dependencies>
    <dependency>
      <groupId>org.mlsl</groupId>
      <artifactId>mlsl-prover</artifactId>
    </dependency>
    <dependency>
      <groupId>org.mlsl</groupId>
      <artifactId>mlsl-draw</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.mlsl</groupId>
      <artifactId>mlsl-json</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.mlsl</groupId>
      <artifactId>mlsl-jqwik</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.platform</groupId>
      <artifactId>junit-platform-launcher</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
