# An image of tspd. This file is untested: the project's checks have no container engine.
#
#   podman build -t tspd .
#   podman run -p 3000:3000 -v tspd:/data -e TSPD_TOKEN=secret tspd
FROM golang:1.26 AS build
WORKDIR /src
COPY go.mod go.sum ./
RUN go mod download
COPY . .
RUN CGO_ENABLED=0 go build -trimpath -o /out/tspd ./cmd/tspd && mkdir /out/data

FROM scratch
COPY --from=build /etc/ssl/certs/ca-certificates.crt /etc/ssl/certs/
COPY --from=build /out/tspd /tspd
COPY --from=build --chown=65532:65532 /out/data /data
USER 65532:65532
# The address is open to other machines, so tspd starts only with TSPD_TOKEN, or else TSPD_INSECURE=true.
ENV TSPD_LISTEN=:3000 TSPD_DATA=/data
VOLUME /data
EXPOSE 3000
ENTRYPOINT ["/tspd"]
CMD ["serve"]
