<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.robustls</groupId>
    <artifactId>robustls-parent</artifactId>
    <version>1.2.0</version>
  </parent>
  <artifactId>robustls-designs</artifactId>
  <description>The Design interface, the built-in designs and exact excess risk.</description>

  <properties>
    <module.name>org.robustls.designs</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.robustls</groupId>
      <artifactId>robustls-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.robustls</groupId>
      <artifactId>robustls-noise</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.robustls</groupId>
      <artifactId>robustls-data</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.robustls</groupId>
      <artifactId>robustls-core</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
