<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.robustls</groupId>
    <artifactId>robustls-parent</artifactId>
    <version>1.2.0</version>
  </parent>
  <artifactId>robustls-reports</artifactId>
  <description>Pages, plots and tables of runs and of fits.</description>

  <properties>
    <module.name>org.robustls.reports</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.robustls</groupId>
      <artifactId>robustls-core</artifactId>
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
      <groupId>org.apache.pdfbox</groupId>
      <artifactId>pdfbox</artifactId>
      <version>3.0.8</version>
      <exclusions>
        <!-- Only for encrypted files. -->
        <exclusion>
          <groupId>org.bouncycastle</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>com.samskivert</groupId>
      <artifactId>jmustache</artifactId>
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
