# Stands in for the image postgres:17. It has the same user, paths and variables, and Belfry's own PostgreSQL 17.
FROM localhost/base
RUN useradd --uid 999 postgres && install -d -o postgres -m 0700 /var/lib/postgresql/data
COPY --from=localhost/belfry /opt/belfry/lib/postgresql /usr/local
COPY --chmod=755 postgres-entry pg_isready /usr/local/bin/
ENV PGDATA=/var/lib/postgresql/data
USER postgres
STOPSIGNAL SIGINT
ENTRYPOINT ["postgres-entry"]
