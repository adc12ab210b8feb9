<?xml version="1.0" encoding="UTF-8"?>
<!-- The PostgreSQL driver, and Belfry's data source for it. -->
<module xmlns="urn:jboss:module:1.9" name="org.belfry.database">
  <resources>
    <resource-root path="belfry-host.jar"/>
    <resource-root path="postgresql.jar"/>
  </resources>
  <dependencies>
    <module name="java.se"/>
  </dependencies>
</module>
