# `make fuzz` needs clang and libFuzzer. `make test` replays what it has found with neither.

FUZZ_TARGETS := lpg fcfg table conllu suite image
FUZZ_SECONDS = 300
FUZZ_OBJECTS = $(call objects,tests/fuzz/targets.c tests/fuzz/exercise.c tests/fuzz/mutate.c) \
    $(filter-out %/cli/main.o,$(CLI_OBJECTS)) $(CORE_OBJECTS) $(BUILD)/shipped/sources.o
FUZZ_CC = clang
# Clang's check of pointer overflow also objects to adding 0 to the NULL of an empty array.
FUZZ_CFLAGS = -O1 -g -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize=pointer-overflow \
    -fno-sanitize-recover=all

.PHONY: fuzz fuzzer
fuzz: fuzzer ## fuzz each reader for five minutes (ONLY=target, FUZZ_SECONDS=N)
	@for target in $(or $(ONLY),$(FUZZ_TARGETS)); do \
	    PRECEDE_FUZZ=$$target $(BUILD)/fuzz/libfuzzer $(BUILD)/fuzz/corpus/$$target \
	        -max_total_time=$(FUZZ_SECONDS) -timeout=60 -rss_limit_mb=2048 -len_control=100 \
	        -artifact_prefix=$(BUILD)/fuzz/$$target- -print_final_stats=1 || exit 1; done

fuzzer: $(BUILD)/precede
	@$(MAKE) --no-print-directory BUILD=$(BUILD)/fuzz CC='$(FUZZ_CC)' CFLAGS='$(FUZZ_CFLAGS)' \
	    $(BUILD)/fuzz/libfuzzer
	@$(TEST_ENVIRONMENT) $(PYTHON) -m tests.fuzz.seeds $(BUILD)/fuzz/corpus

$(BUILD)/libfuzzer: $(call objects,tests/fuzz/libfuzzer.c) $(FUZZ_OBJECTS)
	$(CC) $(ALL_CFLAGS) -fsanitize=fuzzer $(LDFLAGS) -o $@ $^ $(LIBS)

test-programs: $(BUILD)/fuzz-replay

$(BUILD)/fuzz-replay: $(call objects,tests/fuzz/replay.c) $(FUZZ_OBJECTS)
	$(CC) $(ALL_CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBS)
