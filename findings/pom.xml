<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.robustls</groupId>
    <artifactId>robustls-parent</artifactId>
    <version>1.2.0</version>
  </parent>
  <artifactId>robustls-findings</artifactId>
  <description>What a finished run holds: its manifest, its summaries and its verdicts.</description>

  <properties>
    <module.name>org.robustls.findings</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.robustls</groupId>
      <artifactId>robustls-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.robustls</groupId>
      <artifactId>robustls-core</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.nd4j</groupId>
      <artifactId>nd4j-native-platform</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
