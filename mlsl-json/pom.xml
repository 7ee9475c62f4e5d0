<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.mlsl</groupId>
    <artifactId>mlsl-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>mlsl-json</artifactId>
  <description>Reads and writes snapshots as JSON.</description>

  <dependencies>
    <dependency>
      <groupId>org.mlsl</groupId>
      <artifactId>mlsl-core</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
      <version>2.21.4</version>
    </dependency>
  </dependencies>
</project>
