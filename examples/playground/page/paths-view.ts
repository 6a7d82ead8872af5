import type { Matches, PathReport, Trace } from "../messages.js";
import { showDiff } from "./diff.js";
import { byId, element } from "./dom.js";
import { code, DATA, Editor } from "./editor.js";
import { PATH_EXAMPLES } from "./path-examples.js";
import { startWorkbench } from "./workbench.js";

function showTrace({ steps, verdict }: Trace): void {
  const chips = steps.map(({ label, entered, found, ranOut }) => {
    const state = ranOut ? "ran-out" : entered === 0 ? "unreached" : "";
    const chip = element("li", state, element("code", "", label), element("span", "count", String(found)));
    chip.title = `${entered} in, ${found} found`;
    return chip;
  });
  byId("trace").replaceChildren(...chips);
  byId("verdict").textContent = verdict;
  byId("verdict").classList.toggle(
    "doubtful",
    steps.some(({ ranOut }) => ranOut),
  );
}

function showMatches({ listed, notes }: Matches, data: Editor): void {
  const rows = listed.map(({ value, place, span }) => {
    const row = element(
      span ? "button" : "div",
      "match-row",
      element("code", "", value),
      element("code", "place", place),
    );
    if (span) row.onclick = () => data.reveal(span);
    return element("li", "", row);
  });
  byId("matches").replaceChildren(...rows);
  byId("matches-note").textContent = notes.join(" ");
}

/** The view where a path runs on data. */
export function startPathsView(): void {
  const data = new Editor("data", DATA);
  const path = new Editor("path", code('["users", ALL, "name"]  or  $.users[*].name'));
  const edit = new Editor("edit", code("(value) => …"));

  function show({ trace, deadEnds, matches, change }: PathReport): void {
    // The last results stay while the input is broken, dimmed, so that the page does not jump with each key.
    byId("paths-results").inert = trace === undefined;
    if (trace === undefined) return;
    showTrace(trace);
    // An empty path matches the whole document, which needs no pointing out.
    const spans = deadEnds ?? (trace.steps.length > 0 ? (matches?.spans ?? []) : []);
    data.mark(spans, deadEnds ? "dead-end" : "match");
    data.bringIntoView(spans);
    byId("dead-ends-note").hidden = !deadEnds?.length;
    byId("matches-section").hidden = !matches?.listed.length && !matches?.notes.length;
    if (matches) showMatches(matches, data);
    byId("diff-section").hidden = change === undefined;
    if (change) showDiff("diff", change);
  }

  startWorkbench({ view: "paths", editors: { data, path, edit }, examples: PATH_EXAMPLES, show });
}
