// Brings what viewer.c wrote to life: one reading at a time, with one node selected.

// The tree shrinks to its box down to this scale, and then scrolls.
const LEAST_SCALE = 0.75;

function readReading(figure, sentence) {
  const reading = JSON.parse(figure.querySelector("script").textContent);
  const shapes = figure.querySelectorAll(".node");
  const tokens = [...sentence.querySelectorAll(".token")].map((token) => token.textContent);
  reading.nodes.forEach((node, i) => {
    node.mother = reading.nodes[node.parent];
    node.mother?.children.push(node);
    node.children = [];
    node.depth = node.mother ? node.mother.depth + 1 : 0;
    node.words = tokens.slice(node.start, node.end).join(" ") || (node.filler != null ? "_" : "ε");
    node.shape = shapes[i];
    node.shape.setAttribute("role", "treeitem");
    node.shape.setAttribute("aria-level", node.depth + 1);
    node.shape.setAttribute("aria-label", `${node.label ?? ""} ${node.words}`);
    node.shape.classList.toggle("culprit", reading.culprits.includes(i));
  });
  return reading;
}

// The top of the domain of the first culprit, or else of the largest domain.
function firstNode({ nodes, culprits }) {
  const size = (domain) => nodes.filter((node) => node.dependsIn === domain).length;
  const domains = [...new Set(nodes.map((node) => node.projects))].filter((d) => d != null);
  const blamed = culprits.map((i) => nodes[i].dependsIn).find((domain) => domain != null);
  const domain = blamed ?? domains.sort((a, b) => size(b) - size(a) || a - b)[0];
  return domain == null ? nodes[0] : projectionOf(nodes, domain).at(-1);
}

class Viewer {
  constructor(root) {
    this.root = root;
    this.sentence = root.querySelector(".sentence");
    this.plainSentence = this.sentence.cloneNode(true);
    this.figures = [...root.querySelectorAll(".reading")];
    this.readings = [];
    this.caption = make("span", "caption");
    this.caption.ariaLive = "polite";
    this.previous = button("", "‹", () => this.step(-1), "Previous reading (p)");
    this.next = button("", "›", () => this.step(1), "Next reading (n)");
    this.fit = button("fit", "Fit", () => this.toggleFit(), "Fit the whole tree (f)");
    this.fit.ariaPressed = "false";
    this.canvas = make("div", "canvas", this.figures);
    this.projection = make("div", "projection");
    this.inspector = make("div", "inspector");
    const { count } = root.dataset;
    const isCut = count !== "0" && count !== `${this.figures.length}`;
    const controls = make("div", "controls",
      this.figures.length > 1 && make("span", "stepper", this.previous, this.next), this.caption,
      isCut && make("span", "faint", `(the page holds ${this.figures.length})`), this.fit);
    root.append(controls, make("div", "stage", this.canvas, this.projection, this.inspector));
    root.classList.add("live");
    this.canvas.addEventListener("click", (event) => this.click(event.target));
    this.canvas.addEventListener("keydown", (event) => this.move(event));
    new ResizeObserver(() => this.offerFit()).observe(this.canvas);
    this.show(0);
  }

  get reading() {
    return this.readings[this.index];
  }

  show(index) {
    const hadFocus = this.canvas.contains(document.activeElement);
    this.index = index;
    const figure = this.figures[index];
    this.readings[index] ??= readReading(figure, this.plainSentence);
    this.figures.forEach((other) => (other.hidden = other !== figure));
    this.caption.textContent = figure.querySelector("figcaption").textContent;
    this.previous.ariaDisabled = index === 0;
    this.next.ariaDisabled = index === this.figures.length - 1;
    this.tree = figure.querySelector("svg");
    this.tree.setAttribute("role", "tree");
    this.tree.setAttribute("aria-label", this.caption.textContent);
    this.leastWidth = this.tree.width.baseVal.value * LEAST_SCALE;
    this.tree.style.minWidth = `${this.leastWidth}px`;
    this.offerFit();
    this.select(firstNode(this.reading), hadFocus);
    // Side by side the trees come first, and a matrix waits until it is asked for.
    if (!hadFocus && this.root.closest(".side"))
      this.inspector.replaceChildren(make("p", "faint", "Choose a node to see its matrix."));
  }

  step(by) {
    if (this.figures[this.index + by]) this.show(this.index + by);
  }

  offerFit() {
    this.fit.hidden = this.leastWidth <= this.canvas.clientWidth;
  }

  toggleFit() {
    this.fit.ariaPressed = this.canvas.classList.toggle("fitted");
  }

  click(target) {
    const { nodes } = this.reading;
    const domain = target.closest("[data-domain]")?.dataset.domain;
    const node = nodes.find(({ shape }) => shape.contains(target)) ??
      (domain && projectionOf(nodes, Number(domain)).at(-1));
    if (node) this.select(node, true);
  }

  move(event) {
    const { nodes } = this.reading;
    const node = this.selected;
    const row = nodes.filter((other) => other.depth === node.depth);
    const targets = {
      ArrowUp: node.mother,
      ArrowDown: nodes[node.head ?? node.filler] ?? node.children[0],
      ArrowLeft: row[row.indexOf(node) - 1],
      ArrowRight: row[row.indexOf(node) + 1],
      Home: nodes[0],
      Enter: node,
    };
    if (!(event.key in targets) || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    if (targets[event.key]) this.select(targets[event.key], true);
  }

  select(node, takesFocus) {
    this.selected = node;
    this.sharedTag = null;
    for (const other of this.reading.nodes) {
      other.shape.setAttribute("aria-selected", other === node);
      other.shape.setAttribute("tabindex", other === node ? 0 : -1);
      other.shape.classList.remove("shares");
    }
    this.showDomain(node.projects ?? node.dependsIn);
    this.inspect(node);
    if (takesFocus) {
      node.shape.focus({ preventScroll: true });
      node.shape.querySelector(".pad").scrollIntoView({ block: "nearest", inline: "nearest" });
    }
  }

  // Shapes of one domain have one colour class, which its words and steps take too.
  showDomain(domain) {
    this.sentence.replaceChildren(...this.plainSentence.cloneNode(true).childNodes);
    this.projection.replaceChildren();
    for (const line of this.tree.querySelectorAll(".domain"))
      line.classList.toggle("current", line.dataset.domain === `${domain}`);
    if (domain != null) {
      const line = this.tree.querySelector(".domain.current");
      const colour = [...line.classList].find((name) => /^c\d$/.test(name));
      membersOf(this.reading, domain).forEach((member, i) =>
        markWords(this.sentence, member, `member ${colour}${i ? "" : " head"}`));
      this.projection.className = `projection ${colour}`;
      this.projection.append(...projectionView(this.reading, domain, this.selected, (step) => {
        this.select(step);
        this.projection.querySelector("[aria-current]").focus();
      }));
    }
  }

  inspect(node) {
    const source = [node.rule, node.file && `${node.file}:${node.line}`].filter(Boolean).join(" · ");
    const below = this.reading.nodes[node.head]?.value;
    const matrix = node.value && valueView(node.value, below, 0, (tag) => this.showShared(tag));
    const booleans = node.store?.map((name) => make("span", "boolean", `+${name}`));
    this.inspector.replaceChildren(make("div", "",
      make("h4", "", make("b", "", node.label ?? ""), " ", make("i", "", node.words)),
      make("p", "place", source),
      matrix && make("div", "scrolls", matrix),
      matrix?.querySelector(".changed") &&
        make("p", "faint", make("span", "feature changed", "Marked"), " features differ from the head daughter’s."),
      booleans && make("h5", "", "LP-STORE"),
      booleans && make("p", "booleans", booleans.length ? booleans : "No boolean is +.")));
  }

  showShared(tag) {
    this.sharedTag = this.sharedTag === tag ? null : tag;
    for (const view of this.inspector.querySelectorAll(".tag"))
      view.ariaPressed = Number(view.dataset.tag) === this.sharedTag;
    for (const node of this.reading.nodes)
      node.shape.classList.toggle("shares", hasTag(node.value, this.sharedTag));
  }
}
