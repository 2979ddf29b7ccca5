<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.pmfleet</groupId>
    <artifactId>pmfleet</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>sim-kernel</artifactId>
  <description>One particle-mesh simulation, as a library: no Spark, no Hadoop, no files</description>

  <dependencies>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
      <version>3.6.1</version>
    </dependency>
    <dependency>
      <groupId>com.github.wendykierp</groupId>
      <artifactId>JTransforms</artifactId>
      <version>3.2</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <!-- For the tests, which reach into every package. -->
          <useModulePath>false</useModulePath>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <argLine>@"${maven.multiModuleProjectDirectory}/spark-jobs/src/main/resources/io/pmfleet/engine/kernel.options" -Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=2 -Xmx3g</argLine>
        </configuration>
        <!-- The default execution takes the CPU's own vector width. -->
        <executions>
          <!-- Emulated, and so only the single kernels, where the CPU has no such width. -->
          <execution>
            <id>512-bits</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <includes>VectorKernelsTest</includes>
              <reportNameSuffix>512-bits</reportNameSuffix>
              <systemPropertyVariables>
                <pmfleet.vectorBits>512</pmfleet.vectorBits>
              </systemPropertyVariables>
            </configuration>
          </execution>
          <execution>
            <id>256-bits</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <includes>VectorKernelsTest,MeshFftTest,ParticlesTest,ForcesTest,SameBitsTest</includes>
              <reportNameSuffix>256-bits</reportNameSuffix>
              <systemPropertyVariables>
                <pmfleet.vectorBits>256</pmfleet.vectorBits>
              </systemPropertyVariables>
            </configuration>
          </execution>
          <execution>
            <id>128-bits</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <includes>VectorKernelsTest,MeshFftTest,ParticlesTest,ForcesTest,SameBitsTest</includes>
              <reportNameSuffix>128-bits</reportNameSuffix>
              <systemPropertyVariables>
                <pmfleet.vectorBits>128</pmfleet.vectorBits>
              </systemPropertyVariables>
            </configuration>
          </execution>
          <execution>
            <id>scalar</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <includes>MeshFftTest,ParticlesTest,ForcesTest,SameBitsTest</includes>
              <reportNameSuffix>scalar</reportNameSuffix>
              <systemPropertyVariables>
                <pmfleet.vectorBits>0</pmfleet.vectorBits>
              </systemPropertyVariables>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
