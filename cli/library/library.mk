# libprecede, static and shared; see docs/library.md. Both are made from one object that holds what
# the API reaches, and in which only the API's names are left global.

OBJCOPY ?= objcopy

VERSION := $(shell sed -n 's/^.define PRECEDE_VERSION "\(.*\)"/\1/p' include/precede.h)
# It changes only if a program that was linked with the old library could not run with the new.
SONAME := libprecede.so.0
SHARED_LIBRARY := libprecede.so.$(VERSION)
LIBRARIES = $(BUILD)/libprecede.a $(BUILD)/libprecede.so

API_OBJECTS = $(call objects,$(API_SOURCES))
# What the API shares with the program. None of it may print.
SHARED_SOURCES := $(addprefix cli/,analyser.c engines/compiled.c near.c open.c reading.c \
    registry.c shipped.c)

# A call from those files into the rest of cli/ fails the link. Sanitizers leave symbols open.
ALL_DEFINED = $(if $(findstring -fsanitize,$(CFLAGS)),,-Xlinker --no-undefined)

all: $(LIBRARIES)

# The core goes through an archive, from which the linker takes only what is needed.
$(BUILD)/library/precede.o: $(API_OBJECTS) $(call objects,$(SHARED_SOURCES)) $(CORE_OBJECTS) \
    $(BUILD)/shipped/sources.o $(BUILD)/shipped/images.o
	@mkdir -p $(@D) && rm -f $(@D)/core.a && $(AR) qcs $(@D)/core.a $(CORE_OBJECTS)
	$(CC) -r -nostdlib -o $@ $(filter-out $(CORE_OBJECTS),$^) $(@D)/core.a
	$(OBJCOPY) --wildcard --keep-global-symbol='precede_*' $@
	@rm $(@D)/core.a

$(BUILD)/libprecede.a: $(BUILD)/library/precede.o
	rm -f $@ && $(AR) rcs $@ $<

$(BUILD)/libprecede.so: $(BUILD)/library/precede.o cli/library/exports.map
	$(CC) $(ALL_CFLAGS) $(LDFLAGS) -shared $(ALL_DEFINED) -Wl,-soname,$(SONAME) \
	    -Wl,--version-script=cli/library/exports.map -o $(@D)/$(SHARED_LIBRARY) $< $(LIBS)
	ln -sf $(SHARED_LIBRARY) $(@D)/$(SONAME) && ln -sf $(SONAME) $@
