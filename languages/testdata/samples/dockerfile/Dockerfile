# syntax=docker/dockerfile:1
# Builds a small service, and then an image that holds only its program.

ARG GO_VERSION=1.26 BASE="alpine"
ARG REGISTRY

FROM --platform=$BUILDPLATFORM golang:${GO_VERSION}-alpine AS build
LABEL org.example.title="Shelf" \
      "org.example.note"='It keeps "books"' \
      version=1.4
ENV CGO_ENABLED=0 \
    # The cache outlives a build.
    GOCACHE=/cache/go \
    PATH="/src/tools:$PATH"
ENV GREETING hello there
WORKDIR /src

COPY go.mod go.sum ./
RUN --mount=type=cache,target=/cache/go \
    --mount=type=secret,id=token,required --network=host \
    set -eu; \
    # Fetch first, so that this layer is kept.
    go mod download \

    && if [ -f "tools/setup.sh" ]; then sh tools/setup.sh $((1 << 3)); fi

COPY --link . .
RUN <<EOF
set -e
for target in shelf admin; do
  go build -o "/out/$target" "./cmd/$target"
done
EOF

RUN python3 <<-'PY' > /out/version && cat <<NOTE >> /out/version
	print("$not expanded")
	PY
built from ${GO_VERSION}
NOTE

from ${REGISTRY:-localhost:5000}/${BASE}:3.21@sha256:0123456789abcdef as final
MAINTAINER The Shelf authors <shelf@example.org>
SHELL ["/bin/ash", "-o", "pipefail", "-c"]
RUN ["adduser", "-D", "-g", "The \"shelf\" user", "shelf"]
RUN [ -d /data ] || mkdir /data

ADD --chown=shelf:shelf --checksum=sha256:abcdef https://example.org/books.tgz /data/
COPY --from=build --chmod=755 /out/* /usr/local/bin/
COPY ["read me.txt", "/usr/share/doc/"]
COPY <<CONFIG <<"MOTD" /etc/shelf/
listen = ${PORT}
CONFIG
Welcome
MOTD

VOLUME ["/data"]
VOLUME /var/log /var/cache/shelf
EXPOSE 8080 53/udp 9000-9010/tcp $PORT
USER shelf:${GROUP}
STOPSIGNAL SIGTERM

HEALTHCHECK --interval=30s --timeout=3s \
  CMD wget -qO- http://localhost:8080/health || exit 1
ONBUILD COPY plugins/ /opt/plugins/
ONBUILD HEALTHCHECK NONE

ENTRYPOINT [ "shelf", \
             "--data", "/data" ]
CMD serve --listen ":${PORT:-8080}"

FROM build AS test
ARG FLAGS='-race -count=1'
WORKDIR "/src/with space"
USER 1000
RUN --mount=type=bind,from=final,source=/data,target=/data \
    go test $FLAGS ./... 2>&1 | tee "/out/tests of $(date +%F).log"
