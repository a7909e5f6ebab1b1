// A domain in the sentence, and the LP-STORE at each step of its projection.

// From the head word up. A filler's part comes before the gap that stands for it.
function projectionOf(nodes, domain) {
  const height = (node) => {
    const below = nodes[node.head ?? node.filler];
    return below?.projects === domain ? height(below) + 1 : 0;
  };
  const steps = nodes.filter((node) => node.projects === domain);
  return steps.map((node) => [height(node), node]).sort(([a], [b]) => a - b).map(([, node]) => node);
}

// The head first, then the dependents.
function membersOf({ nodes, domain: kind }, domain) {
  const foot = projectionOf(nodes, domain)[0];
  const head = kind === "sibling" ? nodes[foot.head] : foot;
  return [head, ...nodes.filter((node) => node.dependsIn === domain)];
}

function markWords(sentence, node, classes) {
  if (node.start === node.end) return;
  const tokens = sentence.querySelectorAll(".token");
  const range = document.createRange();
  range.setStartBefore(tokens[node.start]);
  range.setEndAfter(tokens[node.end - 1]);
  range.insertNode(make("mark", classes, range.extractContents()));
}

// One cell for each boolean that is ever +, in the order in which they become so.
function meterView(names, step, before) {
  const state = (name) => (!step.includes(name) ? "" : before.includes(name) ? "set" : "set new");
  const meter = make("span", "meter", names.map((name) => {
    const cell = make("i", state(name));
    cell.title = name;
    return cell;
  }));
  meter.ariaHidden = "true";
  return meter;
}

function projectionView(reading, domain, selected, select) {
  const steps = projectionOf(reading.nodes, domain);
  // A sibling domain ends with its local tree, so the mother's store tells nothing of it.
  const storeOf = (step) => (reading.domain === "head" && step?.store) || [];
  const names = [...new Set(steps.flatMap(storeOf))];
  const rows = steps.map((step, i) => {
    const store = storeOf(step);
    const before = storeOf(steps[i - 1]);
    const joined = step.children.filter((child) => child.dependsIn === domain);
    const words = joined.length
      ? `+ ${joined.map((child) => child.words).join(", ")}`
      : step.filler != null ? "the gap" : i ? step.rule ?? "" : step.words;
    const added = store.filter((name) => !before.includes(name));
    const row = button("step", [
      make("b", "", step.label ?? ""),
      make("span", "words", words),
      meterView(names, store, before),
      make("span", "booleans", added.map((name) => make("span", "boolean", `+${name}`))),
    ], () => select(step));
    if (step === selected) row.ariaCurrent = "true";
    return row;
  });
  const head = membersOf(reading, domain)[0];
  const kind = reading.domain === "sibling" ? "Sibling" : "Head";
  const heading = make("h4", "", `${kind} domain of `, make("i", "", head.words),
    names.length > 0 && make("span", "faint", " · what each step adds to the LP-STORE"));
  return [heading, make("div", "steps", rows)];
}
