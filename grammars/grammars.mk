# The grammars of this folder are built into the program, so that `precede parse german ...` works
# in any folder with nothing installed. The large ones are built in as images too, which a first,
# plainer link of the program compiles. Where that cannot run, as in a cross build, the program
# compiles them from source when it starts.

SHIPPED_SOURCES := $(sort $(shell find grammars -name '*.lpg' -o -name '*.csv' -o -name '*.tsv'))
SHIPPED_IMAGES := $(patsubst grammars/%/,$(BUILD)/shipped/%.lpc,$(wildcard grammars/german/))
SHIPPED_OBJECTS = $(BUILD)/shipped/sources.o $(BUILD)/shipped/images.o

$(BUILD)/precede: $(SHIPPED_OBJECTS)

# Writes a C file that embeds the files $(1), each under its path less the prefix $(2). It is left
# alone if it would not change. The checksums make it change with the files, for caching compilers.
define embed
	@mkdir -p $(@D)
	@{ echo '#include "cli/shipped.h"'; n=0; for file in $(1); do n=$$((n + 1)); \
	    echo "SHIP(file_$$n, \"$${file#$(2)}\", \"$$file\", \"$$(cksum <$$file)\");"; done; } >$@.new
	@if cmp -s $@.new $@; then rm $@.new; else mv $@.new $@; fi
endef

.PHONY: demo always
always:

$(BUILD)/shipped/sources.c: always
	$(call embed,$(SHIPPED_SOURCES),)

$(BUILD)/shipped/images.c: $(SHIPPED_IMAGES)
	$(call embed,$^,$(BUILD)/shipped/)

$(BUILD)/shipped/%.o: $(BUILD)/shipped/%.c cli/shipped.h cli/registry.h
	$(CC) $(ALL_CPPFLAGS) $(ALL_CFLAGS) -c -o $@ $<

$(BUILD)/shipped/precede: $(CLI_OBJECTS) $(CORE_OBJECTS) $(BUILD)/shipped/sources.o
	$(CC) $(ALL_CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBS)

$(BUILD)/shipped/%.lpc: $(BUILD)/shipped/precede
	$< compile grammars/$*/$*.lpg -o $@ || { echo "warning: $* is built in as source only" >&2; : >$@; }

ifneq ($(filter deps,$(MAKECMDGOALS)),)
$(SHIPPED_OBJECTS): | deps
endif

demo: $(BUILD)/precede ## compile the German lexicon to an image, and parse German from it
	$< compile grammars/german/german.lpg -o $(BUILD)/german.lpc --stats
	$< parse $(BUILD)/german.lpc -n 1 "Der Mann schläft." "Den Brief hat der Mann der Frau gegeben."
