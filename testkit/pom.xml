<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.robustls</groupId>
    <artifactId>robustls-parent</artifactId>
    <version>1.2.0</version>
  </parent>
  <artifactId>robustls-testkit</artifactId>
  <description>Contract checks that any plugin can run.</description>

  <properties>
    <module.name>org.robustls.testkit</module.name>
    <test.jvm>${test.jvm.simulating}</test.jvm>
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
      <artifactId>robustls-designs</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.robustls</groupId>
      <artifactId>robustls-estimators</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.robustls</groupId>
      <artifactId>robustls-bounds</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.robustls</groupId>
      <artifactId>robustls-metrics</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.nd4j</groupId>
      <artifactId>nd4j-native-platform</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
