# The short way to the usual jobs. Each installs the packages that it needs, and says so.

PYTHON ?= python3
FUZZ_SECONDS ?= 60
CASES ?= 100000
JOBS ?= $(shell getconf _NPROCESSORS_ONLN)
VENV := build/venv
export CMAKE_BUILD_PARALLEL_LEVEL ?= $(JOBS)

# Looked for when a recipe runs, as an earlier line may have installed it.
WITH_CCACHE = CMAKE_CXX_COMPILER_LAUNCHER=$$(command -v ccache)
CONFIGURE = $(WITH_CCACHE) cmake --log-level=WARNING --preset
PYTEST = EVENHAND=$(CURDIR)/build/evenhand PYTHONPATH=$(CURDIR)/build/site $(WITH_CCACHE) \
	$(VENV)/bin/pytest
NPM = web/with-tools npm npm --prefix web --loglevel=error
CXX_FILES = $(shell find include src cli python tests bench examples web/engine -name '*.[ch]pp')

.NOTPARALLEL:
.PHONY: all demo test build-asan test-cpp test-threads test-minimal test-python test-packages \
	test-tools python lint portable format fuzz campaign bench kernels deb wheel clean web lint-web \
	test-web bench-web

all:
	@scripts/install-packages build
	@$(CONFIGURE) release -DEVENHAND_BUILD_PYTHON=OFF >/dev/null
	cmake --build --preset release

demo: all
	build/evenhand solve examples/accounts.csv -o build/demo.json -o build/demo.html
	build/evenhand check examples/accounts.csv build/demo.json

test: test-cpp test-threads test-minimal test-python

test-tools:
	@scripts/install-packages build python test browser deb portable

build-asan: test-tools
	@$(CONFIGURE) asan >/dev/null
	cmake --build --preset asan

test-cpp: build-asan
	ctest --preset asan --parallel $(JOBS)

# ThreadSanitizer cannot start under the address randomisation of some kernels.
test-threads: test-tools
	@$(CONFIGURE) tsan >/dev/null
	cmake --build --preset tsan
	$$(setarch -R true 2>/dev/null && echo setarch -R) build/tsan/tests/solver_tests \
		--gtest_brief=1 --gtest_filter='Threads*'

test-minimal: build-asan
	@$(CONFIGURE) minimal >/dev/null
	cmake --build --preset minimal
	scripts/try-minimal build/minimal/evenhand build/asan/evenhand

test-python: test-tools python
	$(PYTEST) -m 'not slow'

# Builds the wheel, and installs it and the repository into clean environments. Also runs the
# tests of the limits that take gigabytes.
test-packages: test-tools python
	@scripts/install-packages wheel
	$(PYTEST) -m slow

# The Python package, unpacked in build/site, on the library that `make` builds.
python: $(VENV)/ready
	@$(CONFIGURE) release -DEVENHAND_BUILD_PYTHON=ON -DPython_EXECUTABLE=$(CURDIR)/$(VENV)/bin/python \
		>/dev/null
	cmake --build --preset release
	@rm -rf build/site && mkdir build/site && cp -R python/evenhand build/site/
	@cmake --install build --component python --prefix build/site >/dev/null

# fairpyx asks for an old NumPy, but runs on the current one.
$(VENV)/ready: scripts/requirements.txt
	@scripts/install-packages build python
	$(PYTHON) -m venv --clear $(VENV)
	$(VENV)/bin/pip install --quiet --no-compile -r $<
	$(VENV)/bin/pip install --quiet --no-compile --no-deps fairpyx==0.1
	@touch $@

lint: test-tools $(VENV)/ready
	@echo clang-format && $(VENV)/bin/clang-format --dry-run --Werror $(CXX_FILES)
	$(VENV)/bin/ruff format --check
	$(VENV)/bin/ruff check
	$(VENV)/bin/mypy
	@$(MAKE) --no-print-directory portable TIDY_CHECKS=

# Parses all C++ source with Clang and libc++. The linter is that Clang, so `make lint` turns its
# checks on and one parse serves both. It refuses to run with none, so a cheap one stays.
SYNTAX_ONLY := --checks='-*,clang-diagnostic-*,-clang-diagnostic-deprecated-declarations,misc-definitions-in-headers'
TIDY_CHECKS ?= $(SYNTAX_ONLY)
LIBCXX ?= $$(ls -d /usr/lib/llvm-*/include/c++/v1 | sort -V | head -n 1)
TIDY = $(VENV)/bin/clang-tidy --quiet --config-file=.clang-tidy --extra-arg=-nostdinc++ \
	--extra-arg=-isystem$(LIBCXX)
# The linter comes without libFuzzer's headers, so `make fuzz` alone parses what includes them.
UNBUILT_BY_LINT = src/lp/without_clp.cpp $(shell grep -L '<fuzzer/' tests/fuzz/*.cpp bench/kernels/*.cpp)

portable: test-tools $(VENV)/ready
	@$(CONFIGURE) lint -DPython_EXECUTABLE=$(CURDIR)/$(VENV)/bin/python >/dev/null
	find build/lint -name 'unity_*.cxx' -not -path '*/nanobind*.dir/*' | xargs -P $(JOBS) -n 1 \
		$(TIDY) $(TIDY_CHECKS) -p build/lint
	printf '%s\n' $(UNBUILT_BY_LINT) | xargs -P $(JOBS) -I FILE $(TIDY) $(SYNTAX_ONLY) FILE -- \
		-std=c++20 -Iinclude -Isrc -Itests -Ipython -DEVENHAND_SOURCE_DIR='"."'

format: $(VENV)/ready
	@$(VENV)/bin/clang-format -i $(CXX_FILES)
	$(VENV)/bin/ruff format

fuzz:
	@scripts/install-packages build fuzz
	@$(CONFIGURE) fuzz >/dev/null
	cmake --build --preset fuzz
	scripts/fuzz $(FUZZ_SECONDS)

# Seeded instances, options and stopping points against brute force, with assertions on.
campaign: test-tools
	@$(CONFIGURE) debug >/dev/null
	cmake --build --preset debug --target solver_tests
	EVENHAND_CASES=$(CASES) build/debug/tests/solver_tests --gtest_filter='Campaign*'

bench: all build/peers/ready
	build/peers/bin/python -m bench $(BENCH)

build/peers/ready: bench/requirements.txt
	@scripts/install-packages python bench
	$(PYTHON) -m venv --clear build/peers
	build/peers/bin/pip install --quiet -r $<
	build/peers/bin/pip install --quiet --no-deps fairpyx==0.1
	@touch $@

kernels:
	@scripts/install-packages build bench
	@$(CONFIGURE) release -DEVENHAND_BUILD_BENCHMARKS=ON >/dev/null
	cmake --build --preset release --target kernel_benchmarks
	build/kernel_benchmarks

web: web/node_modules/ready
	@scripts/install-packages web
	web/with-tools emcc web/build-engine build/web
	$(NPM) run bundle

lint-web: web/node_modules/ready
	$(NPM) run lint

# Both compare the page with the command line.
test-web: web all
	@scripts/install-packages browser
	$(NPM) test

bench-web: web all
	@scripts/install-packages browser
	$(NPM) run bench

web/node_modules/ready: web/package-lock.json
	$(NPM) ci --no-audit --no-fund
	@touch $@

deb: all
	@scripts/install-packages deb
	cd build && cpack

wheel: $(VENV)/ready
	@scripts/install-packages wheel
	$(VENV)/bin/python scripts/build_wheel.py build/dist

clean:
	rm -rf build web/node_modules
