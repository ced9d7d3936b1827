GOLANGCI_LINT = github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v2.15.0
NODE_MODULES = node_modules/.package-lock.json
APP_SOURCES := $(shell find web -type f -not -path 'web/dist/*' -not -path 'web/e2e/*')

# Property tests use this seed, so that a run can be repeated. 0 takes a new one each time.
export RAPID_SEED ?= 1

.PHONY: build demo dev test test-go test-app test-browser lint bench docs clean

build: web/dist/index.html
	go build -o bin/baylogic ./cmd/baylogic

demo: build
	bin/baylogic demo $(ARGS)

dev: $(NODE_MODULES)
	scripts/dev.sh

test: test-go test-app test-browser

test-go:
	go test ./...

test-app: $(NODE_MODULES)
	npm test

test-browser: build
	scripts/get-chromium.sh
	npm run e2e

lint: $(NODE_MODULES) bin/golangci-lint
	bin/golangci-lint run
	npm run lint
	npm run typecheck

bench:
	go test -run '^$$' -bench . -p 1 ./...

docs:
	BAYLOGIC_UPDATE=1 go test -count 1 ./internal/manual

clean:
	rm -rf bin node_modules test-results web/dist/*

$(NODE_MODULES): package-lock.json
	npm ci --no-audit --no-fund

web/dist/index.html: $(NODE_MODULES) $(APP_SOURCES)
	npm run build

bin/golangci-lint:
	GOBIN="$(CURDIR)/bin" go install $(GOLANGCI_LINT)
