<?xml version="1.0" encoding="UTF-8"?>
<!-- For WildFly. -->
<jboss-deployment-structure xmlns="urn:jboss:deployment-structure:1.3">
  <deployment>
    <exclude-subsystems>
      <subsystem name="weld"/>
    </exclude-subsystems>
    <dependencies>
      <module name="jdk.unsupported"/>
      <module name="jdk.management"/>
      <module name="org.eclipse.microprofile.config.api"/>
      <module name="org.slf4j"/>
    </dependencies>
  </deployment>
</jboss-deployment-structure>
