// Starts the viewers of a page, gives its rows a filter, and takes the keys that work anywhere.

const viewers = new Map();

// A viewer in a closed row waits until that opens.
function startViewers(scope) {
  for (const root of scope.querySelectorAll(".viewer"))
    if (!viewers.has(root) && root.querySelector(".reading") && !root.closest("details:not([open])"))
      viewers.set(root, new Viewer(root));
}

// The one with the focus, or else the one that fills most of the window.
function currentViewer() {
  const shown = (root) => {
    const { top, bottom } = root.getBoundingClientRect();
    return root.closest("details:not([open])") ? 0 : Math.min(bottom, innerHeight) - Math.max(top, 0);
  };
  const roots = [...viewers.keys()].filter((root) => shown(root) > 0);
  return viewers.get(roots.find((root) => root.contains(document.activeElement)) ??
    roots.sort((a, b) => shown(b) - shown(a))[0]);
}

function addFilter(list) {
  const rows = [...list.children];
  const kinds = [...new Set(rows.map((row) => row.dataset.kind))].sort();
  let chosen = kinds.includes("Failed") ? "Failed" : "All";
  const search = make("input");
  Object.assign(search, { type: "search", placeholder: "Search (/)", ariaLabel: "Search" });
  const nothing = make("p", "remark", "Nothing matches.");
  const apply = () => {
    const wanted = search.value.normalize().toLowerCase();
    for (const row of rows)
      row.hidden = (chosen !== "All" && row.dataset.kind !== chosen) ||
        !row.firstElementChild.textContent.toLowerCase().includes(wanted);
    nothing.hidden = rows.some((row) => !row.hidden);
    for (const choice of choices) choice.ariaPressed = choice.value === chosen;
  };
  const choices = (kinds.length > 1 ? ["All", ...kinds] : []).map((kind) => {
    const count = rows.filter((row) => kind === "All" || row.dataset.kind === kind).length;
    const choice = button("", `${kind} ${count}`, () => {
      chosen = kind;
      apply();
    });
    choice.value = kind;
    return choice;
  });
  search.addEventListener("input", apply);
  list.before(make("div", "filter", choices, search));
  list.append(nothing);
  apply();
}

function addKeys() {
  const keys = [["↑ ↓ ← →", "move in a tree"], ["n p", "next and previous reading"], ["f", "fit"]];
  const hints = keys.map(([names, use]) =>
    make("span", "", names.split(" ").map((name) => make("kbd", "", name)), ` ${use}`));
  const legend = "Under the words, each line is a domain: its head is filled, its dependents are hollow.";
  document.body.append(make("footer", "", make("p", "", legend), make("p", "keys", hints)));
}

document.addEventListener("toggle", (event) => startViewers(event.target), true);
document.addEventListener("keydown", (event) => {
  if (event.altKey || event.ctrlKey || event.metaKey || event.target.matches("input")) return;
  const actions = {
    n: () => currentViewer()?.step(1),
    p: () => currentViewer()?.step(-1),
    f: () => currentViewer()?.toggleFit(),
    "/": () => document.querySelector("input")?.focus(),
  };
  if (!Object.hasOwn(actions, event.key)) return;
  event.preventDefault();
  actions[event.key]();
});

document.querySelector("main").prepend(...document.querySelectorAll(".summary"));
document.querySelectorAll(".rows").forEach(addFilter);
if (document.querySelector(".reading")) addKeys();
startViewers(document);
