# A copy of the program whose allocations fail on request, and the program under ThreadSanitizer.

test-programs: $(BUILD)/precede-starved

$(BUILD)/precede-starved: $(call objects,tests/support/starve.c) $(CLI_OBJECTS) $(CORE_OBJECTS) \
    $(BUILD)/shipped/sources.o
	$(CC) $(ALL_CFLAGS) $(LDFLAGS) -Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc -o $@ $^ $(LIBS)

.PHONY: sanitize-batch
sanitize-batch: ## run the commands that take -j under ThreadSanitizer
	@$(MAKE) --no-print-directory BUILD=$(BUILD)/threads CFLAGS='-O1 -g -fsanitize=thread' \
	    $(BUILD)/threads/precede
	@PRECEDE_SANITIZED=1 PRECEDE_BUILD='$(abspath $(BUILD)/threads)' TSAN_OPTIONS=halt_on_error=1 \
	    $(PYTHON) -m tests.support.runner scripts/test_threads scripts/test_batch
