<server>
  <featureManager>
    <feature>cdi-4.0</feature>
    <feature>connectors-2.1</feature>
    <feature>mdb-4.0</feature>
    <feature>messaging-3.1</feature>
    <feature>mpConfig-3.1</feature>
  </featureManager>
  <library id="belfry">
    <fileset dir="${belfry.home}/lib/cli" includes="belfry-api-*.jar jackson-*.jar slf4j-*.jar"/>
  </library>
  <resourceAdapter id="belfry-rar" location="${belfry.home}/full-server/belfry-rar.rar">
    <classloader commonLibraryRef="belfry"/>
  </resourceAdapter>
</server>
