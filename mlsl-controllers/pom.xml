<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.mlsl</groupId>
    <artifactId>mlsl-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>mlsl-controllers</artifactId>
  <description>ACTA controllers, their networks and concrete steps, queries and model files.</description>

  <dependencies>
    <dependency>
      <groupId>io.vavr</groupId>
      <artifactId>vavr</artifactId>
    </dependency>
    <dependency>
      <groupId>org.mlsl</groupId>
      <artifactId>mlsl-core</artifactId>
    </dependency>
  </dependencies>
</project>
