# The Check suites of the public API, which see nothing but the static library. Allocation is
# wrapped, so that a test can make it fail. tests/scripts/test_library.py runs them.

API_TEST_OBJECTS = $(call objects,$(sort $(wildcard tests/library/*.c)))

test-programs: $(BUILD)/library-tests $(LIBRARIES)

$(API_TEST_OBJECTS): ALL_CPPFLAGS += $$(pkg-config --cflags check)

$(BUILD)/library-tests: $(API_TEST_OBJECTS) $(BUILD)/libprecede.a \
    $(call objects,tests/support/unit.c unify/base/array.c unify/base/memory.c)
	$(CC) $(ALL_CFLAGS) $(LDFLAGS) -Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc -o $@ $^ \
	    $(LIBS) $$(pkg-config --libs check)

.PHONY: sanitize-threads
sanitize-threads: ## run the library's threads under ThreadSanitizer
	@$(MAKE) --no-print-directory BUILD=$(BUILD)/threads CFLAGS='-O1 -g -fsanitize=thread' \
	    $(BUILD)/threads/library-tests
	TSAN_OPTIONS=halt_on_error=1 $(BUILD)/threads/library-tests tests/library/threads_test.c

ifneq ($(filter deps,$(MAKECMDGOALS)),)
$(API_TEST_OBJECTS): | deps
endif
