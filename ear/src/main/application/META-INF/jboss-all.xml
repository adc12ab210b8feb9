<?xml version="1.0" encoding="UTF-8"?>
<!-- WildFly starts the service after the adapter, and stops it before. -->
<jboss xmlns="urn:jboss:1.0">
  <jboss-deployment-dependencies xmlns="urn:jboss:deployment-dependencies:1.0">
    <dependency name="belfry-rar.rar"/>
  </jboss-deployment-dependencies>
</jboss>
