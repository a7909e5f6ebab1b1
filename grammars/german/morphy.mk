# `make lexicon` builds the German grammar with Morphy's full forms; see docs/lexicon.md. The data
# is CC BY-SA 4.0 and stays under $(BUILD). Nothing else depends on it.

MORPHY = $(BUILD)/morphy
MORPHY_VERSION := 3.4.0
MORPHY_PACKAGES = $(foreach class,words verbs adjectives,$(MORPHY)/german-$(class)-dict-$(MORPHY_VERSION).tgz)

.PHONY: lexicon
lexicon: $(BUILD)/german-large.lpc ## fetch Morphy with npm, and compile German with its 1.8 million forms

$(MORPHY)/%-$(MORPHY_VERSION).tgz:
	@command -v npm >/dev/null || { echo 'make lexicon needs npm, to fetch the data' >&2; exit 2; }
	@mkdir -p $(@D)
	cd $(@D) && npm pack --loglevel=error --ignore-scripts $*@$(MORPHY_VERSION)

$(MORPHY)/german-large.lpg: grammars/german/morphy/convert.py $(MORPHY_PACKAGES) $(BUILD)/precede
	$(PYTHON) $< $(BUILD)/precede $@ $(MORPHY_PACKAGES)

$(BUILD)/german-large.lpc: $(MORPHY)/german-large.lpg
	$(BUILD)/precede compile $< -o $@ --stats
