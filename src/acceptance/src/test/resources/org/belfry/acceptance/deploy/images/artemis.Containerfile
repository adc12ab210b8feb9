# Stands in for the image apache/artemis. It has the same user and paths, and the Artemis jars that Belfry ships.
FROM localhost/base
RUN useradd --uid 1001 artemis && install -d -o artemis /var/lib/artemis-instance
COPY --from=localhost/belfry /opt/belfry/lib/third-party /opt/artemis/lib
COPY --chmod=755 artemis /opt/artemis/bin/
COPY Broker.java /opt/artemis/
RUN javac -proc:none -cp '/opt/artemis/lib/*' /opt/artemis/Broker.java
USER artemis
WORKDIR /var/lib/artemis-instance
