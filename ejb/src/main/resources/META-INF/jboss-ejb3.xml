<?xml version="1.0" encoding="UTF-8"?>
<!-- For WildFly. -->
<jboss:ejb-jar xmlns:jboss="urn:jboss:jakartaee:1.0" xmlns="https://jakarta.ee/xml/ns/jakartaee"
               xmlns:p="urn:ejb-pool:2.0" xmlns:r="urn:resource-adapter-binding:2.0" version="4.0">
  <assembly-descriptor>
    <r:resource-adapter-binding>
      <ejb-name>*</ejb-name>
      <r:resource-adapter-name>belfry-rar</r:resource-adapter-name>
    </r:resource-adapter-binding>
    <p:pool>
      <ejb-name>*</ejb-name>
      <p:bean-instance-pool-ref>belfry</p:bean-instance-pool-ref>
    </p:pool>
  </assembly-descriptor>
</jboss:ejb-jar>
