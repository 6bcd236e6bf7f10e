# From the repository's root: docker build -f docker/Dockerfile -t catchflow .
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /source
COPY . .
RUN --mount=type=cache,target=/root/.m2 mvn -B -q package -Dmaven.test.skip=true -pl app -am
RUN mkdir /opt/catchflow && tar -xzf app/target/catchflow-*.tar.gz -C /opt/catchflow --strip-components=1

FROM eclipse-temurin:25-jre
RUN groupadd --gid 10001 catchflow \
    && useradd --uid 10001 --gid 10001 --home-dir /data --shell /usr/sbin/nologin catchflow \
    && install -d -o 10001 -g 10001 /data
COPY --from=build /opt/catchflow /opt/catchflow
COPY --chmod=755 docker/healthcheck /usr/local/bin/healthcheck
USER 10001:10001
WORKDIR /data
VOLUME /data
# Off loopback, serve refuses to start without a token or CATCHFLOW_HTTP_OPEN=1.
ENV CATCHFLOW_HTTP_HOST=0.0.0.0
ENV JAVA_OPTS="-XX:MaxRAMPercentage=70"
EXPOSE 8080
# /health answers 503 until the backlog found at the start has drained.
HEALTHCHECK --interval=15s --timeout=5s --start-period=10m CMD ["/usr/local/bin/healthcheck"]
ENTRYPOINT ["/opt/catchflow/bin/catchflow"]
CMD ["serve"]
