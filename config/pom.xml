<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.bfork</groupId>
    <artifactId>bfork-parent</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>bfork-linter</artifactId>
  <packaging>pom</packaging>
  <name>bfork linter</name>
  <description>Runs Checkstyle on the sources of all modules, while the first of them compiles</description>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-checkstyle-plugin</artifactId>
        <version>3.6.0</version>
        <dependencies>
          <dependency>
            <groupId>com.puppycrawl.tools</groupId>
            <artifactId>checkstyle</artifactId>
            <version>12.3.1</version>
          </dependency>
        </dependencies>
        <configuration>
          <configLocation>${project.basedir}/checkstyle.xml</configLocation>
          <sourceDirectories>
            <sourceDirectory>${project.basedir}/..</sourceDirectory>
          </sourceDirectories>
          <!-- A leading ** would walk through cli/node_modules, whatever is excluded. -->
          <includes>*/src/*/java/**/*.java,cli/image*/src/*/java/**/*.java,examples/*/src/*/java/**/*.java</includes>
          <!-- Checkstyle cannot parse module declarations. -->
          <excludes>**/module-info.java,**/target/**</excludes>
          <includeResources>false</includeResources>
          <includeTestResources>false</includeTestResources>
        </configuration>
        <executions>
          <execution>
            <phase>process-sources</phase>
            <goals>
              <goal>check</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
