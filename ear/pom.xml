<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.belfry</groupId>
    <artifactId>belfry</artifactId>
    <version>1.1.0</version>
    <relativePath>../pom.xml</relativePath>
  </parent>

  <artifactId>belfry-ear</artifactId>
  <packaging>ear</packaging>
  <description>The service and its REST API as an EAR, for a full Payara Server</description>

  <dependencies>
    <dependency>
      <groupId>org.belfry</groupId>
      <artifactId>belfry-ejb</artifactId>
    </dependency>
    <dependency>
      <groupId>org.belfry</groupId>
      <artifactId>belfry-web</artifactId>
      <version>${project.version}</version>
      <classifier>ear</classifier>
      <type>war</type>
    </dependency>
    <!-- The server has these two, for all applications. -->
    <dependency>
      <groupId>org.belfry</groupId>
      <artifactId>belfry-api</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <finalName>belfry</finalName>
    <plugins>
      <plugin>
        <artifactId>maven-ear-plugin</artifactId>
        <version>3.4.0</version>
        <configuration>
          <generateApplicationXml>false</generateApplicationXml>
          <defaultLibBundleDir>lib</defaultLibBundleDir>
          <outputFileNameMapping>@{artifactId}@-@{version}@.@{extension}@</outputFileNameMapping>
          <skinnyWars>true</skinnyWars>
          <skipClassPathModification>true</skipClassPathModification>
          <modules>
            <jarModule>
              <groupId>org.belfry</groupId>
              <artifactId>belfry-ejb</artifactId>
              <bundleDir>/</bundleDir>
              <bundleFileName>belfry-ejb.jar</bundleFileName>
              <classPathItem>false</classPathItem>
            </jarModule>
            <webModule>
              <groupId>org.belfry</groupId>
              <artifactId>belfry-web</artifactId>
              <classifier>ear</classifier>
              <bundleFileName>belfry-web.war</bundleFileName>
            </webModule>
          </modules>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
