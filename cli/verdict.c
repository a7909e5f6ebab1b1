// A sentence that reaches a limit fails whatever was claimed of it, since nothing is known.
#include "cli/verdict.h"

static Status parse(Verdict *self, Analyser *analyser, const char *sentence) {
    Status status = analyser_parse(analyser, sentence);
    effort_note(&self->effort, analyser);
    self->parses = status == STATUS_OK;
    self->has_unknown = analyser->tokenizer.unknown_count;
    return status;
}

static void add_readings(Text *out, const char *count) {
    if (strcmp(count, "inf") == 0)
        text_add(out, "endless readings");
    else
        text_format(out, "%s reading%s", count, strcmp(count, "1") == 0 ? "" : "s");
}

static void add_failure(Text *out, Analyser *analyser) {
    if (analyser_limit(analyser) != LIMIT_NONE) {
        text_format(out, ", but %s", limit_describe(analyser_limit(analyser)));
        return;
    }
    text_add(out, ", found none");
    for (uint32_t i = 0; i < analyser->tokenizer.tokens.count; i++) {
        if (analyser->tokenizer.tokens.items[i].is_unknown) {
            text_add(out, " (");
            analyser_add_unknown(analyser, &analyser->tokenizer.tokens.items[i], false, out);
            text_add_char(out, ')');
            return;
        }
    }
}

static void add_expectation(Text *out, const Claim *claim) {
    text_add(out, "expected ");
    if (claim->kind == CLAIM_COUNT)
        add_readings(out, claim->count);
    else if (claim->kind == CLAIM_COST)
        text_format(out, "cost %g", cost_value(claim->cost));
    else
        text_add(out, claim->kind == CLAIM_BAD ? "no reading" : "a reading");
}

static void judge_sentence(Verdict *self, const Claim *claim, Analyser *analyser, Text *reason) {
    parse(self, analyser, claim->sentences.items[0].text);
    Cost cost = self->parses && claim->kind == CLAIM_COST ? analyser_cost(analyser) : 0;
    const char *count = analyser_count(analyser);
    bool is_limited = analyser_limit(analyser) != LIMIT_NONE;
    self->parses &= !is_limited;
    self->readings = strtod(count, NULL);
    bool holds = claim->kind == CLAIM_COUNT  ? strcmp(count, claim->count) == 0
                 : claim->kind == CLAIM_COST ? self->parses && cost == claim->cost
                                             : self->parses == (claim->kind == CLAIM_GOOD);
    self->status = is_limited ? STATUS_LIMIT : holds ? STATUS_OK : STATUS_FAILED;
    if (self->status == STATUS_OK)
        return;
    add_expectation(reason, claim);
    if (!self->parses)
        add_failure(reason, analyser);
    else if (claim->kind == CLAIM_COST)
        text_format(reason, ", found %.12g", cost_value(cost));
    else
        text_format(reason, ", found %s", count);
}

static void judge_ranks(Verdict *self, const Claim *claim, Analyser *analyser, Text *reason) {
    Cost before = 0;
    for (uint32_t i = 0; i < claim->sentences.count && self->status == STATUS_OK; i++) {
        ClaimSentence sentence = claim->sentences.items[i];
        self->status = parse(self, analyser, sentence.text);
        Cost cost = analyser_cost(analyser);
        if (analyser_limit(analyser) != LIMIT_NONE)
            self->status = STATUS_LIMIT;
        if (self->status != STATUS_OK) {
            text_format(reason, "expected a reading of '%s'", sentence.text);
            add_failure(reason, analyser);
        } else if (i && (sentence.relation == '<' ? before >= cost : before != cost)) {
            text_format(reason, "expected '%s' to cost %s '%s', found %.12g and %.12g",
                        claim->sentences.items[i - 1].text,
                        sentence.relation == '<' ? "less than" : "as much as", sentence.text,
                        cost_value(before), cost_value(cost));
            self->status = STATUS_FAILED;
        }
        before = cost;
    }
}

Verdict verdict_reach(const Claim *claim, Analyser *analyser, Text *reason) {
    Verdict self = {.kind = claim->kind};
    if (claim->kind == CLAIM_FAULTY) {
        self.status = STATUS_ERROR;
        text_add(reason, claim->fault);
    } else if (claim->kind == CLAIM_RANKS) {
        judge_ranks(&self, claim, analyser, reason);
    } else if (claim->kind != CLAIM_NONE) {
        judge_sentence(&self, claim, analyser, reason);
    }
    return self;
}

void tally_add(Tally *self, const Verdict *verdict) {
    if (verdict->kind == CLAIM_NONE)
        return;
    ++*(verdict->status == STATUS_OK ? &self->passed : &self->failed);
    effort_add(&self->effort, &verdict->effort);
    if (verdict->kind == CLAIM_FAULTY || verdict->kind == CLAIM_RANKS)
        return;
    if (verdict->kind == CLAIM_BAD) {
        self->starred++;
        self->starred_parsed += verdict->parses;
        self->starred_unknown += verdict->has_unknown;
        return;
    }
    self->good++;
    if (!verdict->parses)
        return;
    self->good_parsed++;
    self->by_readings[verdict->readings < TALLY_READINGS ? (size_t)verdict->readings
                                                         : TALLY_READINGS]++;
    self->readings_sum += verdict->readings;
    if (verdict->readings > self->readings_most)
        self->readings_most = verdict->readings;
}

static size_t readings_at(const Tally *self, uint64_t rank) {
    size_t readings = 0;
    for (uint64_t seen = self->by_readings[0]; seen <= rank;)
        seen += self->by_readings[++readings];
    return readings;
}

double tally_median(const Tally *self) {
    size_t lower = readings_at(self, (self->good_parsed - 1) / 2);
    size_t upper = readings_at(self, self->good_parsed / 2);
    return upper == TALLY_READINGS ? TALLY_READINGS : (double)(lower + upper) / 2;
}
