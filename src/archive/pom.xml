<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.belfry</groupId>
    <artifactId>belfry</artifactId>
    <version>1.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>belfry-archive</artifactId>
  <packaging>pom</packaging>
  <description>The distribution archive, which needs only a JDK</description>

  <dependencies>
    <dependency>
      <groupId>org.belfry</groupId>
      <artifactId>belfry-distribution</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
    </dependency>
    <dependency>
      <groupId>org.belfry</groupId>
      <artifactId>belfry-ear</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
    </dependency>
    <dependency>
      <groupId>jakarta.platform</groupId>
      <artifactId>jakarta.jakartaee-api</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <executions>
          <execution>
            <phase>prepare-package</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <property name="sources" location="../api/src/main/java"/>
                <property name="api" location="target/api/belfry-api-${project.version}"/>
                <copy file="../api/target/belfry-api-${project.version}.jar" tofile="${api}.jar"/>
                <jar destfile="${api}-sources.jar" basedir="${sources}"/>
                <javadoc destdir="target/javadoc" sourcepath="${sources}" packagenames="org.belfry" encoding="UTF-8"
                         classpathref="maven.compile.classpath" windowtitle="Belfry ${project.version}"
                         failonerror="true" additionalparam="-quiet -notimestamp -Xdoclint:all,-missing"/>
                <jar destfile="${api}-javadoc.jar" basedir="target/javadoc"/>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-assembly-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>single</goal>
            </goals>
            <configuration>
              <descriptors>
                <descriptor>src/assembly/archive.xml</descriptor>
              </descriptors>
              <finalName>belfry-${project.version}</finalName>
              <appendAssemblyId>false</appendAssemblyId>
              <attach>false</attach>
              <tarLongFileMode>posix</tarLongFileMode>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
