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

  <artifactId>belfry-fuzz</artifactId>
  <description>Fuzzes the parsers with Jazzer: mvn -Pfuzz -DskipTests -pl src/fuzz -am verify -Dfuzz.target=xml</description>

  <properties>
    <!-- selector, xml or json -->
    <fuzz.target>selector</fuzz.target>
    <fuzz.seconds>60</fuzz.seconds>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.belfry</groupId>
      <artifactId>belfry-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.belfry</groupId>
      <artifactId>belfry-formats</artifactId>
    </dependency>
    <dependency>
      <groupId>com.code-intelligence</groupId>
      <artifactId>jazzer</artifactId>
      <version>0.30.0</version>
      <scope>runtime</scope>
    </dependency>
  </dependencies>

  <build>
    <!-- The seeds are copied, because the fuzzer adds to them. -->
    <resources>
      <resource>
        <directory>seeds</directory>
        <targetPath>${project.build.directory}/corpus</targetPath>
      </resource>
    </resources>
  </build>

  <profiles>
    <!-- Without it the targets are only compiled and checked, as under the profile lint. -->
    <profile>
      <id>fuzz</id>
      <build>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>exec-maven-plugin</artifactId>
            <version>3.6.4</version>
            <executions>
              <execution>
                <phase>verify</phase>
                <goals>
                  <goal>exec</goal>
                </goals>
                <configuration>
                  <executable>${java.home}/bin/java</executable>
                  <workingDirectory>${project.build.directory}</workingDirectory>
                  <arguments>
                    <argument>-Xmx256m</argument>
                    <argument>--enable-native-access=ALL-UNNAMED</argument>
                    <argument>-XX:+EnableDynamicAgentLoading</argument>
                    <argument>-classpath</argument>
                    <classpath/>
                    <argument>com.code_intelligence.jazzer.Jazzer</argument>
                    <argument>--target_class=org.belfry.fuzz.Fuzzer</argument>
                    <argument>--target_args=${fuzz.target}</argument>
                    <argument>--instrumentation_includes=org.belfry.**</argument>
                    <argument>--custom_hook_includes=org.belfry.**</argument>
                    <argument>-dict=${project.basedir}/words.dict</argument>
                    <argument>-max_total_time=${fuzz.seconds}</argument>
                    <argument>-timeout=10</argument>
                    <argument>corpus/${fuzz.target}</argument>
                  </arguments>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
