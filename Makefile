GO ?= go
GOLANGCI_LINT ?= golangci-lint
FUZZTIME ?= 30s

.PHONY: build snapshots test guard corpora compare soak race lint bench growth figures demo dist install-check fuzz clean

# Build bin/coppice.
build:
	CGO_ENABLED=0 $(GO) build -trimpath -o bin/ ./cmd/coppice

# Compile the bundled grammars into languages/internal/compiled. Run it after a change to one of them, or to the compiler.
snapshots:
	$(GO) generate ./languages/internal/compiled

# Test both modules. The second runs tree-sitter, so it needs a C compiler; nothing else is needed.
test:
	$(GO) test ./...
	cd compare && CGO_ENABLED=1 $(GO) test ./...

# Check the promises of every release. ACCEPT="a reason" records the results that differ as corrected.
guard:
	$(GO) run ./scripts/guard -accept "$$ACCEPT"

# Fetch tree-sitter's npm packages and real code in each language, into the user's cache folder.
corpora:
	scripts/fetch-corpora.sh

# Test on that code, beside those packages, and on the suites in ../shared/data. Nothing is skipped: what is absent is a failure.
compare: corpora
	cd compare && CGO_ENABLED=1 $(GO) test -tags corpora . $(ARGS)

# Compare ten million seeded edits with fresh parses, on all cores. ARGS=-h lists the ways to run a part.
soak: corpora
	@cd compare && CGO_ENABLED=1 $(GO) run ./cmd/soak $(ARGS)

# Test the packages that are used from several goroutines, under the race detector.
race:
	CGO_ENABLED=1 $(GO) test -race ./incremental/... ./lsp/... ./cmd/...
	CGO_ENABLED=1 $(GO) test -race -run 'Strides|TheScout|NoThread' ./pegll ./languages

lint:
	@unformatted=$$(gofmt -l .) && test -z "$$unformatted" || { echo "gofmt would change: $$unformatted"; exit 1; }
	$(GO) vet ./...
	$(GOLANGCI_LINT) run ./...
	cd compare && CGO_ENABLED=1 $(GO) vet -tags corpora ./...
	cd compare && CGO_ENABLED=1 $(GOLANGCI_LINT) run --build-tags corpora ./...

# Print the table of docs/performance.md. ARGS=-h lists the ways to print a part.
bench: corpora
	cd compare && CGO_ENABLED=1 $(GO) run ./cmd/bench $(ARGS)

# Check that time and memory are linear in every language, and that cancellation is prompt. It fails above a cap.
growth:
	cd compare && CGO_ENABLED=1 $(GO) run ./cmd/bench -cpu -only 'growth|cancellation' $(ARGS)

# Print the table of docs/languages.md. ARGS may name some languages.
figures: corpora
	@cd compare && CGO_ENABLED=1 $(GO) run ./cmd/figures $(ARGS)

# Open the editor on a fresh copy of a sample. Go's tools pass over a folder that starts with "_".
demo: build
	mkdir -p bin/_demo
	cp examples/demo/sample.go bin/_demo/
	bin/coppice edit bin/_demo/sample.go

# Write the release archives and their checksums to dist/.
dist:
	scripts/dist.sh

# Install in each supported way, outside the checkout, and run the result.
install-check:
	scripts/install-check.sh

# Run every fuzz target for FUZZTIME.
fuzz:
	scripts/fuzz.sh $(FUZZTIME)

clean:
	rm -rf bin dist
