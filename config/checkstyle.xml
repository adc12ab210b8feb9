<?xml version="1.0"?>
<!DOCTYPE module PUBLIC "-//Checkstyle//DTD Checkstyle Configuration 1.3//EN" "https://checkstyle.org/dtds/configuration_1_3.dtd">
<!-- Layout is the formatter's job. These rules are about what a formatter cannot mend. -->
<module name="Checker">
  <module name="FileLength"><property name="max" value="400"/></module>
  <module name="TreeWalker">
    <module name="AvoidStarImport"/>
    <module name="UnusedImports"/>
    <module name="RedundantImport"/>
    <module name="UnusedLocalVariable"/>
    <module name="NeedBraces"/>
    <module name="EmptyCatchBlock"/>
    <module name="EmptyStatement"/>
    <module name="EqualsHashCode"/>
    <module name="FallThrough"/>
    <module name="SimplifyBooleanExpression"/>
    <module name="StringLiteralEquality"/>
    <module name="ModifierOrder"/>
    <module name="OneTopLevelClass"/>
    <module name="OuterTypeFilename"/>
    <module name="UpperEll"/>
    <module name="TypeName"/>
    <module name="MethodName"/>
    <module name="MemberName"/>
    <module name="ParameterName"/>
    <module name="LocalVariableName"/>
    <module name="ConstantName"/>
    <module name="MethodLength"><property name="max" value="70"/></module>
    <module name="ParameterNumber"><property name="max" value="8"/><property name="ignoreOverriddenMethods" value="true"/></module>
    <module name="TodoComment"><property name="format" value="TO[D]O|FIX[M]E"/></module>
    <!-- The public API is documented. What calls the server can always fail, so it must say how. -->
    <module name="MissingJavadocType"><property name="id" value="publicApi"/></module>
    <module name="MissingJavadocMethod"><property name="id" value="publicApi"/></module>
    <module name="JavadocMethod">
      <property name="id" value="publicApi"/>
      <property name="accessModifiers" value="public"/>
      <property name="validateThrows" value="true"/>
      <property name="allowMissingParamTags" value="true"/>
      <property name="allowMissingReturnTag" value="true"/>
    </module>
    <module name="WriteTag">
      <property name="id" value="serviceApi"/>
      <property name="tokens" value="METHOD_DEF"/>
      <property name="tag" value="@throws"/>
      <property name="tagFormat" value="\S"/>
      <property name="tagSeverity" value="ignore"/>
    </module>
  </module>
  <module name="SuppressionSingleFilter">
    <property name="id" value="publicApi"/>
    <property name="files" value="^(?!.*/src/main/java/org/belfry/(client/|jdbc/|test/)?[^/]+$)"/>
  </module>
  <module name="SuppressionSingleFilter">
    <property name="id" value="serviceApi"/>
    <property name="files" value="^(?!.*/src/main/java/org/belfry/Event(Sink|Access|Catalog)\.java$)"/>
  </module>
</module>
