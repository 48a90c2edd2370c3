FUZZTIME ?= 100000x
BENCHCOUNT ?= 3
STATICCHECK := honnef.co/go/tools/cmd/staticcheck@v0.8.2

APIDIFF := golang.org/x/exp/cmd/apidiff@v0.0.0-20261121134650-e1094eeca1b5
RELEASED := 864db87 c642d24 18ebd03

.PHONY: api translation proof digest help test interleavings races deep fuzz mutants bench claims vectors screenshot lint

help: ## list the targets
	@awk -F ':.*## ' '/^[a-z]+:.*## / { printf "make %-13s%s\n", $$1, $$2 }' $(MAKEFILE_LIST)

test: ## the gate: every quick check, then the race detector
	go test -vet=off ./...
	@$(MAKE) --no-print-directory -j2 interleavings races

# Each of these leaves a core idle much of the time. make lint runs vet.
interleavings:
	go test -vet=off -tags interleave,purego ./internal/tools/interleave ./internal/engine/adjacency

races:
	@if [ "$$(go env CGO_ENABLED)" = 1 ]; then set -x; go test -vet=off -race -tags purego -run '^TestRace' ./fuzz ./internal/engine/core ./internal/engine/forkjoin; \
	else echo 'SKIPPED: the race detector needs cgo and a C compiler'; fi

proof: ## check the Coq proofs from scratch, of the model and of the Go source; needs coq and ocaml
	go test -run 'Fresh$$' ./internal/tools/gotocoq
	proofs_notes/coq/check digest conform

translation: ## rewrite the Coq translation of the Go source, after a change to seq, spec or oracle
	go run ./internal/tools/gotocoq proofs_notes/coq/go/roots.txt proofs_notes/coq/go/Source.v
	go test -count=1 ./internal/tools/gotocoq -run Constructs -update

digest: ## rewrite the digest of the Coq model, after a change to it
	proofs_notes/coq/check update

deep: test ## the long checks: coqchk, larger exhaustive searches, longer histories, planted faults
	proofs_notes/coq/check coqchk planted
	LFMIS_DEEP=1 go test -timeout 2h -run '^Test(Deep|Exact)' ./spec/modelcheck ./fuzz ./proofs_notes
	LFMIS_DEEP=1 LFMIS_PYTHON=$$(command -v python3) go test -timeout 2h -run '^TestPythonPortConforms$$' ./internal/gate/conform
	$(MAKE) mutants

fuzz: ## every native fuzz target, for FUZZTIME each: a count such as 5000x, or a time
	@set -e; for package in $$(go list ./...); do \
		listed=$$(go test -list '^Fuzz' $$package) || { echo "$$listed"; exit 1; }; \
		for target in $$(echo "$$listed" | grep '^Fuzz'); do \
			(set -x; go test -run '^$$' -fuzz "^$$target\$$" -fuzztime $(FUZZTIME) -fuzzminimizetime 20x $$package); \
		done; \
	done

mutants: ## plant one-line faults, and show which layer catches each
	cd internal/tools/mutants && LFMIS_MUTANTS=1 go test -count=1 -timeout 4h $(MUTANTS)

bench: ## measure the engines, and rewrite docs/performance.md; benchstat reads .bench.txt
	go test -run '^$$' -bench . -benchtime 1x -count $(BENCHCOUNT) -timeout 2h -p 1 ./internal/tools/bench ./internal/watch ./cmd/lfmis | tee .bench.txt
	go run ./internal/tools/bench/report .bench.txt docs

claims: ## measure the paper's bounds, and rewrite proofs_notes/measurements.md
	go test -count=1 -timeout 2h ./proofs_notes -run '^TestMeasuredBounds$$' -update

vectors: ## rewrite the expected values of the conformance vectors
	go test -count=1 ./spec/vectors -update

screenshot: ## redraw the README's picture; needs Chromium
	LFMIS_CHROMIUM=$${LFMIS_CHROMIUM:-chromium} go test -count=1 ./internal/gate/explain -run '^TestBrowserScreenshot$$' -screenshot '$(CURDIR)/docs/explain.png'

lint: ## gofmt, go vet and staticcheck; flake8 and mypy for the Python port
	@unformatted=$$(gofmt -l .); test -z "$$unformatted" || { echo "needs gofmt: $$unformatted"; exit 1; }
	go vet ./...
	go vet -tags interleave,purego ./internal/engine/... ./internal/tools/interleave
	GOARCH=386 go vet ./cmd/... ./par/...
	GOOS=windows go build ./cmd/... ./fuzz
	GOOS=darwin go build ./cmd/... ./fuzz
	go run $(STATICCHECK) ./...
	go run $(STATICCHECK) -tags interleave,purego ./internal/engine/... ./internal/tools/interleave
	flake8 spec/python
	mypy --strict --cache-dir /dev/null spec/python

api: ## hold the exported API to that of each released commit
	@set -e; old=$$(mktemp -d); trap 'rm -r "$$old"' EXIT; GOBIN=$$old go install $(APIDIFF); module=$$(go list -m); \
	for commit in $(RELEASED); do \
		mkdir $$old/$$commit; git archive -o $$old/tar $$commit; tar -xf $$old/tar -C $$old/$$commit; \
		(cd $$old/$$commit && ../apidiff -m -w ../api $$module); \
		$$old/apidiff -m -incompatible $$old/api $$module >$$old/breaks 2>$$old/log || { cat $$old/log; exit 1; }; \
		if [ -s $$old/breaks ]; then echo "since $$commit:"; cat $$old/breaks; exit 1; fi; \
	done
