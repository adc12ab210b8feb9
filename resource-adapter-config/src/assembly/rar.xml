<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
          xsi:schemaLocation="http://maven.apache.org/ASSEMBLY/2.2.0 https://maven.apache.org/xsd/assembly-2.2.0.xsd">
  <id>rar</id>
  <formats>
    <format>rar</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <fileSets>
    <fileSet>
      <directory>src/main/rar</directory>
      <outputDirectory>.</outputDirectory>
    </fileSet>
  </fileSets>
  <dependencySets>
    <dependencySet>
      <scope>runtime</scope>
      <useProjectArtifact>true</useProjectArtifact>
      <!-- The server provides these. A second SLF4J would fail every MDB's deployment. -->
      <excludes>
        <exclude>org.slf4j:*</exclude>
        <exclude>jakarta.transaction:*</exclude>
        <exclude>org.jspecify:*</exclude>
        <!-- For cluster discovery, OpenID logins and a JDBC store. Unused, yet the server would scan them at each start. -->
        <exclude>org.jgroups:*</exclude>
        <exclude>com.nimbusds:*</exclude>
        <exclude>org.apache.commons:commons-dbcp2</exclude>
        <exclude>org.apache.commons:commons-pool2</exclude>
      </excludes>
    </dependencySet>
  </dependencySets>
</assembly>
