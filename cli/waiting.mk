# Until the compiler and the parser are there, what calls them is left out. Delete this file then.
ifneq ($(words $(wildcard lpcompile/compile.c parser/parser.c)),2)
CLI_SOURCES := $(filter-out cli/engines/% cli/formats/% cli/emitters/% cli/reports/% cli/shell/% \
    $(patsubst %,cli/%.c,load near analyser stats format verdict batch) \
    $(patsubst %,cli/commands/%.c,compile parse test shell),$(CLI_SOURCES))
CORE_SOURCES := $(filter-out parser/tokens.c parser/lookup.c,$(CORE_SOURCES))
endif
