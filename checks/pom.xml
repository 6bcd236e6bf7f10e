<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.catchflow</groupId>
    <artifactId>catchflow-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>catchflow-checks</artifactId>
  <description>The fault suite, and the brokers and services that it and the benchmarks start.</description>

  <dependencies>
    <dependency>
      <groupId>io.catchflow</groupId>
      <artifactId>catchflow-app</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
