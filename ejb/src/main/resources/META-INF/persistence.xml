<?xml version="1.0" encoding="UTF-8"?>
<persistence xmlns="https://jakarta.ee/xml/ns/persistence" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
             xsi:schemaLocation="https://jakarta.ee/xml/ns/persistence https://jakarta.ee/xml/ns/persistence/persistence_3_0.xsd"
             version="3.0">
  <persistence-unit name="belfry">
    <jta-data-source>jdbc/belfry</jta-data-source>
    <!-- Other nodes write to the same database. -->
    <shared-cache-mode>NONE</shared-cache-mode>
    <validation-mode>NONE</validation-mode>
    <properties>
      <property name="eclipselink.target-database" value="PostgreSQL"/>
      <property name="eclipselink.weaving" value="false"/>
      <!-- Otherwise a query takes a second connection, outside the transaction. -->
      <property name="eclipselink.transaction.join-existing" value="true"/>
      <!-- Flyway owns the schema. -->
      <property name="eclipselink.ddl-generation" value="none"/>
      <property name="eclipselink.logging.parameters" value="false"/>
    </properties>
  </persistence-unit>
</persistence>
