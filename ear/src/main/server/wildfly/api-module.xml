<?xml version="1.0" encoding="UTF-8"?>
<!-- One copy of the API for the adapter, the service and all applications, so that they can share its objects. -->
<module xmlns="urn:jboss:module:1.9" name="org.belfry.api">
  <resources>
    <resource-root path="belfry-api.jar"/>
  </resources>
  <dependencies>
    <module name="java.se"/>
    <module name="jakarta.ejb.api"/>
    <module name="jakarta.enterprise.api"/>
    <module name="jakarta.jms.api" export="true"/>
    <module name="jakarta.json.api"/>
    <module name="jakarta.servlet.api"/>
    <module name="com.fasterxml.jackson.core.jackson-annotations"/>
    <module name="com.fasterxml.jackson.core.jackson-core"/>
    <module name="com.fasterxml.jackson.core.jackson-databind"/>
  </dependencies>
</module>
