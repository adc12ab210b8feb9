<?xml version="1.0" encoding="UTF-8"?>
<!-- In a WAR's WEB-INF, this lets @Resource(lookup = ...) find Belfry's names that do not start with "java:". -->
<jboss-web>
  <resource-env-ref>
    <resource-env-ref-name>belfry/NotificationHelperFactory</resource-env-ref-name>
    <lookup-name>java:/belfry/NotificationHelperFactory</lookup-name>
  </resource-env-ref>
  <resource-env-ref>
    <resource-env-ref-name>com/ibm/events/NotificationHelperFactory</resource-env-ref-name>
    <lookup-name>java:/com/ibm/events/NotificationHelperFactory</lookup-name>
  </resource-env-ref>
  <resource-env-ref>
    <resource-env-ref-name>jms/belfry/inbox</resource-env-ref-name>
    <lookup-name>java:/jms/belfry/inbox</lookup-name>
  </resource-env-ref>
  <resource-env-ref>
    <resource-env-ref-name>jms/belfry/ConnectionFactory</resource-env-ref-name>
    <lookup-name>java:/jms/belfry/ConnectionFactory</lookup-name>
  </resource-env-ref>
  <resource-env-ref>
    <resource-env-ref-name>jdbc/belfry</resource-env-ref-name>
    <lookup-name>java:/jdbc/belfry</lookup-name>
  </resource-env-ref>
</jboss-web>
