<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <!-- No parent: importing this BOM must not pin the versions of other libraries. -->
  <groupId>org.robustls</groupId>
  <artifactId>robustls-bom</artifactId>
  <version>1.1.0</version>
  <packaging>pom</packaging>
  <description>One version for all of robustls's libraries.</description>

  <dependencyManagement>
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
        <artifactId>robustls-models</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.robustls</groupId>
        <artifactId>robustls-findings</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.robustls</groupId>
        <artifactId>robustls-reports</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.robustls</groupId>
        <artifactId>robustls-experiments</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.robustls</groupId>
        <artifactId>robustls-testkit</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.robustls</groupId>
        <artifactId>robustls-spark</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <plugins>
      <!-- A parallel Maven looks up the prefix of "mvn spotless:apply" in every module. -->
      <plugin>
        <groupId>com.diffplug.spotless</groupId>
        <artifactId>spotless-maven-plugin</artifactId>
        <version>3.11.0</version>
      </plugin>
    </plugins>
  </build>
</project>
