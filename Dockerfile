FROM node:20-bookworm-slim AS app
WORKDIR /src
COPY package.json package-lock.json .npmrc tsconfig.json ./
RUN npm ci --no-audit --no-fund
COPY web web
RUN npm run build

FROM golang:1.26-bookworm AS binary
WORKDIR /src
COPY go.mod go.sum ./
RUN go mod download
COPY . .
COPY --from=app /src/web/dist web/dist
RUN go build -trimpath -o /baylogic ./cmd/baylogic

FROM debian:bookworm-slim
RUN useradd --system --groups dialout baylogic && install -d -o baylogic /data
COPY --from=binary /baylogic /usr/local/bin/baylogic
USER baylogic
VOLUME /data
EXPOSE 8080
ENTRYPOINT ["baylogic"]
# Inside the container it must listen on every address; publish the port on the host's loopback.
CMD ["serve", "--listen", "0.0.0.0:8080", "--data", "/data"]
