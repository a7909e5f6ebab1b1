// Attribute-value matrices, from values as docs/json.md describes them.
// The scripts of this folder are joined into one module; see page.c.

// Strings among the children become text, and never markup.
function make(name, classes, ...children) {
  const element = document.createElement(name);
  if (classes) element.className = classes;
  element.append(...children.flat().filter((child) => child != null && child !== false));
  return element;
}

function button(classes, content, action, title) {
  const element = make("button", classes, content);
  element.type = "button";
  element.addEventListener("click", action);
  if (title) element.title = element.ariaLabel = title;
  return element;
}

// A matrix with more rows than this starts folded if it lies this deep.
const FOLDED_ROWS = 4;
const FOLDED_DEPTH = 2;

function typeView(text) {
  if (text === "+" || text === "-") return make("span", "sign", text === "-" ? "−" : "+");
  return make("i", "", text);
}

// A type or a string, or the number of a set's members.
function outline(value) {
  return value.set ? value.set.length + (value.rest?.set ? outline(value.rest) : 0) : value.type ?? value.string;
}

// `below` is the value at the same path in the head daughter; what differs from it is marked.
function rowsView(value, below, depth, onTag) {
  const rows = Object.entries(value.features ?? {}).flatMap(([name, part]) => {
    const other = below?.features?.[name];
    const hasChanged = other && !part.repeat && !other.repeat && outline(other) !== outline(part);
    return [
      make("span", hasChanged ? "feature changed" : "feature", name),
      valueView(part, other, depth + 1, onTag),
    ];
  });
  const heading = depth > 0 && value.type && make("span", "heading", typeView(value.type));
  return make("div", "matrix", heading, rows);
}

function foldedView(value, unfold) {
  const count = Object.keys(value.features).length;
  const folded = button("folded", `${value.type ?? ""}[ ${count} features ]`, () => {
    const matrix = unfold();
    matrix.tabIndex = -1;
    folded.replaceWith(matrix);
    matrix.focus();
  });
  folded.ariaExpanded = "false";
  return folded;
}

function contentView(value, below, depth, onTag) {
  if (value.string != null) return make("span", "", JSON.stringify(value.string));
  if (value.set) {
    const members = value.set.map((member) => valueView(member, null, depth + 1, onTag));
    if (value.rest) members.push(make("span", "value", "…", valueView(value.rest, null, depth, onTag)));
    return members.length ? make("div", "set", members) : make("span", "", "{ }");
  }
  if (!value.features) return value.type ? typeView(value.type) : !value.tag && "[ ]";
  const unfold = () => rowsView(value, below, depth, onTag);
  const isLarge = Object.keys(value.features).length > FOLDED_ROWS;
  return depth >= FOLDED_DEPTH && isLarge ? foldedView(value, unfold) : unfold();
}

function tagView(tag, onTag) {
  const view = button("tag", `${tag}`, () => onTag(tag), `Show where ${tag} is shared`);
  view.dataset.tag = tag;
  return view;
}

function valueView(value, below, depth, onTag) {
  const tag = value.tag && tagView(value.tag, onTag);
  return make("div", "value", tag, !value.repeat && contentView(value, below, depth, onTag));
}

function hasTag(value, tag) {
  if (!value) return false;
  const parts = [...Object.values(value.features ?? {}), ...(value.set ?? []), value.rest];
  return value.tag === tag || parts.some((part) => hasTag(part, tag));
}
