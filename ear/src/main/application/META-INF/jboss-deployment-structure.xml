<?xml version="1.0" encoding="UTF-8"?>
<!-- For WildFly. -->
<jboss-deployment-structure xmlns="urn:jboss:deployment-structure:1.3">
  <deployment>
    <dependencies>
      <module name="jdk.net" export="true"/>
      <module name="org.belfry.database" export="true"/>
      <module name="com.fasterxml.jackson.core.jackson-annotations" export="true"/>
      <module name="com.fasterxml.jackson.core.jackson-core" export="true"/>
      <module name="com.fasterxml.jackson.core.jackson-databind" export="true"/>
      <module name="com.fasterxml.jackson.dataformat.jackson-dataformat-yaml" export="true"/>
      <module name="org.yaml.snakeyaml" export="true"/>
    </dependencies>
  </deployment>
  <sub-deployment name="belfry-web.war">
    <!-- These would take JSON bodies from Belfry's own provider. -->
    <exclusions>
      <module name="org.jboss.resteasy.resteasy-jackson2-provider"/>
      <module name="org.jboss.resteasy.resteasy-json-binding-provider"/>
      <module name="org.jboss.resteasy.resteasy-json-p-provider"/>
    </exclusions>
  </sub-deployment>
</jboss-deployment-structure>
