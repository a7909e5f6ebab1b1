# The style sheets and scripts of pictures and pages are built into the program, as the grammars are.

$(BUILD)/precede: $(BUILD)/shipped/styles.o

$(BUILD)/shipped/styles.c: always
	$(call embed,$(sort $(wildcard cli/*/*.css cli/*/*.js)),cli/)

ifneq ($(filter deps,$(MAKECMDGOALS)),)
$(BUILD)/shipped/styles.o: | deps
endif
