<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.mlsl</groupId>
    <artifactId>mlsl-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>mlsl-draw</artifactId>
  <description>Controllers as laid-out automata and traces as timelines, in SVG and TikZ.</description>

  <dependencies>
    <dependency>
      <groupId>org.mlsl</groupId>
      <artifactId>mlsl-controllers</artifactId>
    </dependency>
    <dependency>
      <groupId>org.eclipse.elk</groupId>
      <artifactId>org.eclipse.elk.alg.layered</artifactId>
      <version>0.11.0</version>
    </dependency>
    <dependency>
      <!-- ELK needs this at run time, and does not declare it. -->
      <groupId>org.eclipse.xtext</groupId>
      <artifactId>org.eclipse.xtext.xbase.lib</artifactId>
      <version>2.42.0</version>
    </dependency>
  </dependencies>
</project>
