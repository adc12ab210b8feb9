<?xml version="1.0" encoding="UTF-8"?>
<web-app xmlns="https://jakarta.ee/xml/ns/jakartaee" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="https://jakarta.ee/xml/ns/jakartaee https://jakarta.ee/xml/ns/jakartaee/web-app_6_0.xsd"
         version="6.0">
  <request-character-encoding>UTF-8</request-character-encoding>

  <!-- Payara leaves CDI's request context behind on a thread whose request goes on asynchronously, as feeds and streams
       do. So the API runs without that context, and its beans are application-scoped. -->
  <context-param>
    <param-name>org.jboss.weld.context.mapping</param-name>
    <param-value>(?!/api/).*</param-value>
  </context-param>
  <context-param>
    <param-name>org.jboss.weld.context.ignore.guard</param-name>
    <param-value>false</param-value>
  </context-param>

  <!-- Filters are declared here, as annotations cannot order them. -->
  <filter>
    <filter-name>timer</filter-name>
    <filter-class>org.belfry.web.metrics.RequestTimer</filter-class>
    <async-supported>true</async-supported>
  </filter>
  <filter>
    <filter-name>probe-reserve</filter-name>
    <filter-class>org.belfry.web.health.ProbeReserve</filter-class>
    <async-supported>true</async-supported>
  </filter>
  <filter>
    <filter-name>tokens</filter-name>
    <filter-class>org.belfry.web.guard.TokenFilter</filter-class>
    <async-supported>true</async-supported>
  </filter>
  <filter>
    <filter-name>streams</filter-name>
    <filter-class>org.belfry.web.feeds.StreamFilter</filter-class>
    <async-supported>true</async-supported>
  </filter>
  <filter>
    <filter-name>console</filter-name>
    <filter-class>org.belfry.web.console.ConsolePolicy</filter-class>
  </filter>

  <filter-mapping>
    <filter-name>timer</filter-name>
    <url-pattern>/*</url-pattern>
  </filter-mapping>
  <filter-mapping>
    <filter-name>probe-reserve</filter-name>
    <url-pattern>/api/*</url-pattern>
    <url-pattern>/shellhook/*</url-pattern>
    <url-pattern>/metrics/*</url-pattern>
  </filter-mapping>
  <filter-mapping>
    <filter-name>tokens</filter-name>
    <url-pattern>/api/*</url-pattern>
    <url-pattern>/shellhook/*</url-pattern>
    <url-pattern>/health/*</url-pattern>
    <url-pattern>/metrics/*</url-pattern>
  </filter-mapping>
  <filter-mapping>
    <filter-name>streams</filter-name>
    <url-pattern>/api/v1/groups/*</url-pattern>
  </filter-mapping>
  <filter-mapping>
    <filter-name>console</filter-name>
    <url-pattern>/index.html</url-pattern>
    <url-pattern>/console/*</url-pattern>
  </filter-mapping>

  <welcome-file-list>
    <welcome-file>index.html</welcome-file>
  </welcome-file-list>
  <mime-mapping>
    <extension>js</extension>
    <mime-type>text/javascript</mime-type>
  </mime-mapping>

  <error-page>
    <location>/problem</location>
  </error-page>
</web-app>
