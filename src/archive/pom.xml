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
      <groupId>org.belfry</groupId>
      <artifactId>belfry-client</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.belfry</groupId>
      <artifactId>belfry-jdbc</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.belfry</groupId>
      <artifactId>belfry-test</artifactId>
      <version>${project.version}</version>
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
                <macrodef name="library">
                  <attribute name="name"/>
                  <attribute name="module" default="@{name}"/>
                  <attribute name="pom" default="library-pom.xml"/>
                  <sequential>
                    <local name="file"/>
                    <property name="file" value="belfry-@{name}-${project.version}"/>
                    <copy file="../@{module}/target/${file}.jar" todir="target/api"/>
                    <jar destfile="target/api/${file}-sources.jar" basedir="../@{module}/src/main/java"/>
                    <copy file="src/main/files/@{pom}" tofile="target/api/${file}.pom" overwrite="true">
                      <filterset>
                        <filter token="library" value="belfry-@{name}"/>
                        <filter token="project.version" value="${project.version}"/>
                        <filter token="jackson.version" value="${jackson.version}"/>
                        <filter token="artemis.version" value="${artemis.version}"/>
                      </filterset>
                    </copy>
                  </sequential>
                </macrodef>
                <library name="api" pom="api-pom.xml"/>
                <library name="client"/>
                <library name="jdbc"/>
                <library name="test" module="testing" pom="test-pom.xml"/>
                <javadoc destdir="target/javadoc" encoding="UTF-8"
                         sourcepath="../api/src/main/java:../client/src/main/java:../jdbc/src/main/java:../testing/src/main/java"
                         packagenames="org.belfry,org.belfry.client,org.belfry.jdbc,org.belfry.test"
                         classpathref="maven.compile.classpath" windowtitle="Belfry ${project.version}"
                         failonerror="true" additionalparam="-quiet -notimestamp -Xdoclint:all,-missing"/>
                <jar destfile="target/api/belfry-api-${project.version}-javadoc.jar" basedir="target/javadoc"/>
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
