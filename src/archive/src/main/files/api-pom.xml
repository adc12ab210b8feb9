<?xml version="1.0" encoding="UTF-8"?>
<!-- Use the API with the scope "provided": the server supplies it, and all that it needs. -->
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>org.belfry</groupId>
  <artifactId>belfry-api</artifactId>
  <version>@project.version@</version>
  <description>What publishers and consumers compile against</description>

  <licenses>
    <license>
      <name>Apache-2.0</name>
      <url>https://www.apache.org/licenses/LICENSE-2.0</url>
    </license>
  </licenses>

  <dependencies>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <version>@jackson.version@</version>
    </dependency>
  </dependencies>
</project>
