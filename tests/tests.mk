# The tests, the linters and the packages that they need; see tests/README.md.
# Nothing here may look for a library while the Makefile is read: `make deps test` installs it later.

.PHONY: test test-unit test-programs sanitize conformance bench lint lint-format typecheck deps

UNIT_OBJECTS = $(call objects,tests/support/unit.c $(sort $(wildcard tests/unit/*.c)))
PLAIN_OBJECTS = $(call objects,tests/support/plain_parser.c $(RUNTIME_SOURCES))
TEST_ENVIRONMENT = PRECEDE_BUILD='$(abspath $(BUILD))' PRECEDE_DATA='$(abspath $(DATA))'
RUN_TESTS = $(TEST_ENVIRONMENT) $(PYTHON) -m tests.support.runner

test: test-programs ## run the tests (ONLY=word: the files with that word in their path)
	@$(RUN_TESTS) $(ONLY)

test-unit: $(BUILD)/unit-tests
	@$(RUN_TESTS) $(or $(ONLY),tests/unit/)

# Another .mk file may add programs of its own to this target.
test-programs: $(BUILD)/precede $(BUILD)/unit-tests $(BUILD)/plain-parser

$(UNIT_OBJECTS): ALL_CPPFLAGS += $$(pkg-config --cflags check)

$(BUILD)/unit-tests: $(UNIT_OBJECTS) $(CORE_OBJECTS)
	$(CC) $(ALL_CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBS) $$(pkg-config --libs check)

$(BUILD)/plain-parser: $(PLAIN_OBJECTS)
	$(CC) $(ALL_CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBS)

SANITIZERS := -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer

# The tests start these programs thousands of times, and so linked they start twice as fast.
ifneq ($(PRECEDE_SANITIZED),)
$(BUILD)/precede $(BUILD)/plain-parser: private LDFLAGS += -no-pie \
    $(if $(findstring clang,$(CC)),,-static-libasan -static-libubsan)
endif

sanitize: ## run the tests under AddressSanitizer and UndefinedBehaviorSanitizer
	@PRECEDE_SANITIZED=1 $(MAKE) --no-print-directory BUILD=$(BUILD)/sanitize \
	    CFLAGS='-O1 -g1 $(SANITIZERS)' $(or $(GOAL),test)

conformance: $(BUILD)/precede ## check against other people's grammars and suites (DATA=folder)
	@test -d '$(DATA)' || { echo 'make conformance needs DATA=FOLDER; see tests/README.md' >&2; exit 2; }
	@$(RUN_TESTS) --conformance $(ONLY)

bench: $(BUILD)/precede ## measure, and write docs/performance.md (DATA=folder, ONLY=name)
	@$(TEST_ENVIRONMENT) $(PYTHON) -m tests.bench.runner $(ONLY)

# Linters. `make lint FILES='a.c b.h'` looks at those files alone.

FILES = $(sort $(shell find $(wildcard unify parser lpcompile direct cli include docs tests) -name '*.[ch]'))
CORES = $$(getconf _NPROCESSORS_ONLN)
# The analyzer's default budget for each function would take several times as long.
ANALYZER_BUDGET := -Xclang -analyzer-config -Xclang max-nodes=15000

lint: lint-format ## check all C with clang-format and clang-tidy
	@printf '%s\n' $(filter %.c,$(FILES)) | xargs -r -P $(CORES) -I {} clang-tidy --quiet {} -- \
	    $(ALL_CPPFLAGS) -std=c17 -fno-caret-diagnostics $(ANALYZER_BUDGET)

lint-format:
	@clang-format --dry-run --Werror $(FILES)

typecheck: ## compile the source with warnings as errors
	@printf '%s\n' $(CORE_SOURCES) $(CLI_SOURCES) $(API_SOURCES) | xargs -P $(CORES) -n 16 \
	    $(CC) $(ALL_CPPFLAGS) -std=c17 $(WARNINGS) -Werror -fsyntax-only

# Packages. `make deps all` and `make deps demo` need only what the build needs.

OTHER_GOALS := $(filter-out deps,$(MAKECMDGOALS))
PACKAGES = build $(if $(filter-out all demo install,$(or $(OTHER_GOALS),test)),test) \
    $(if $(filter lint,$(OTHER_GOALS)),ci)

deps: ## install the Debian packages that are missing
	@sh tests/support/install-packages.sh $(PACKAGES:%=tests/support/packages/%.txt)

# With -j too, nothing is compiled before the packages are there.
ifneq ($(filter deps,$(MAKECMDGOALS)),)
$(CORE_OBJECTS) $(CLI_OBJECTS) $(API_OBJECTS) $(UNIT_OBJECTS) $(PLAIN_OBJECTS) sanitize lint-format typecheck: | deps
endif
