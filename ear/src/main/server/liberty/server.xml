<server>
  <include location="${belfry.home}/full-server/liberty/belfry.xml"/>
  <featureManager>
    <feature>servlet-6.0</feature>
  </featureManager>
  <webApplication location="shop.war">
    <classloader commonLibraryRef="belfry"/>
  </webApplication>
  <!-- One for each MDB. The id is MODULE/BEAN, or APPLICATION/MODULE/BEAN in an EAR. -->
  <jmsActivationSpec id="shop/OpenAlarms">
    <properties.belfry-rar/>
  </jmsActivationSpec>
</server>
