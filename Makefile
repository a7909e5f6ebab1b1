# `make` builds build/precede and the library, and installs nothing. `make help` lists the other targets.

BUILD ?= build
CFLAGS ?= -O2 -g
PYTHON ?= python3

WARNINGS := -Wall -Wextra -Wconversion
ALL_CPPFLAGS = -I. -Iinclude -D_POSIX_C_SOURCE=200809L -D_DEFAULT_SOURCE $(CPPFLAGS)
# One set of objects serves the program and the library. Hidden symbols make that cost nothing.
ALL_CFLAGS = -std=c17 -pthread -fPIC -fvisibility=hidden $(CFLAGS)
LIBS = -lutf8proc -lcsv -lgmp -lm

sources = $(sort $(shell find $(wildcard $(1)) /dev/null -name '*.c'))
objects = $(patsubst %.c,$(BUILD)/obj/%.o,$(1))

RUNTIME_SOURCES := $(call sources,unify parser)
CORE_SOURCES := $(RUNTIME_SOURCES) $(call sources,lpcompile direct)
API_SOURCES := $(call sources,cli/library)
CLI_SOURCES := $(filter-out $(API_SOURCES),$(call sources,cli))
CORE_OBJECTS = $(call objects,$(CORE_SOURCES))
CLI_OBJECTS = $(call objects,$(CLI_SOURCES))

.PHONY: all clean help
.DELETE_ON_ERROR:
.SECONDARY:

all: $(BUILD)/precede ## build the program and the library

# Each folder keeps the rules that are its own.
include $(sort $(wildcard */*.mk */*/*.mk))

$(BUILD)/precede: $(CLI_OBJECTS) $(CORE_OBJECTS)
	$(CC) $(ALL_CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBS)

$(BUILD)/obj/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(ALL_CPPFLAGS) $(ALL_CFLAGS) $(WARNINGS) -MMD -MP -c -o $@ $<

clean: ## remove what was built
	rm -rf $(BUILD)

help: ## list the targets
	@sed -n 's/^\([a-z-]*\):.*## /\1\t/p' $(filter-out %.d,$(MAKEFILE_LIST)) | sort | expand -t 16

-include $(shell find $(BUILD)/obj -name '*.d' 2>/dev/null)
