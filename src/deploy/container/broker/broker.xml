<?xml version="1.0" encoding="UTF-8"?>
<configuration xmlns="urn:activemq">
  <core xmlns="urn:activemq:core">
    <name>belfry</name>
    <max-disk-usage>95</max-disk-usage>
    <journal-pool-files>10</journal-pool-files>
    <acceptors>
      <acceptor name="all">tcp://0.0.0.0:61616?protocols=CORE,AMQP,STOMP</acceptor>
    </acceptors>
    <!-- Only the closest match counts, so each one repeats the nodes' rights. -->
    <security-settings>
      <security-setting match="#">
        <permission type="createAddress" roles="belfry"/>
        <permission type="deleteAddress" roles="belfry"/>
        <permission type="createDurableQueue" roles="belfry"/>
        <permission type="deleteDurableQueue" roles="belfry"/>
        <permission type="createNonDurableQueue" roles="belfry"/>
        <permission type="deleteNonDurableQueue" roles="belfry"/>
        <permission type="send" roles="belfry"/>
        <permission type="consume" roles="belfry"/>
        <permission type="browse" roles="belfry"/>
        <permission type="manage" roles="belfry"/>
      </security-setting>
      <security-setting match="belfry.*.port.#">
        <permission type="createAddress" roles="belfry"/>
        <permission type="deleteAddress" roles="belfry"/>
        <permission type="createDurableQueue" roles="belfry"/>
        <permission type="deleteDurableQueue" roles="belfry"/>
        <permission type="createNonDurableQueue" roles="belfry"/>
        <permission type="deleteNonDurableQueue" roles="belfry"/>
        <permission type="send" roles="belfry"/>
        <permission type="consume" roles="belfry,consumer"/>
        <permission type="browse" roles="belfry"/>
        <permission type="manage" roles="belfry"/>
      </security-setting>
      <security-setting match="belfry.*.group.#">
        <permission type="createAddress" roles="belfry"/>
        <permission type="deleteAddress" roles="belfry"/>
        <permission type="createDurableQueue" roles="belfry,consumer"/>
        <permission type="deleteDurableQueue" roles="belfry,consumer"/>
        <permission type="createNonDurableQueue" roles="belfry,consumer"/>
        <permission type="deleteNonDurableQueue" roles="belfry,consumer"/>
        <permission type="send" roles="belfry"/>
        <permission type="consume" roles="belfry,consumer"/>
        <permission type="browse" roles="belfry"/>
        <permission type="manage" roles="belfry"/>
      </security-setting>
    </security-settings>
  </core>
</configuration>
