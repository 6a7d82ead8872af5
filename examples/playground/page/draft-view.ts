import type { DraftReport, Finding } from "../messages.js";
import { offerCopy } from "./copy.js";
import { showDiff } from "./diff.js";
import { byId, element } from "./dom.js";
import { DRAFT_EXAMPLES } from "./draft-examples.js";
import { DATA, Editor, OUTPUT } from "./editor.js";
import { startWorkbench } from "./workbench.js";

const MOST_LISTED = 100;

function showFindings(id: string, findings: readonly Finding[]): void {
  const rows = findings
    .slice(0, MOST_LISTED)
    .map(({ subject, note, doubtful }) =>
      element("li", "finding", element("code", "", subject), element("span", doubtful ? "doubtful" : "remark", note)),
    );
  if (findings.length > rows.length) rows.push(element("li", "finding", `And ${findings.length - rows.length} more.`));
  byId(id).replaceChildren(...rows);
  byId(`${id}-section`).hidden = rows.length === 0;
}

/** The view where a plan is drafted from an old document and a new one. */
export function startDraftView(): void {
  const editors = { before: new Editor("before", DATA), after: new Editor("after", DATA) };
  const plan = new Editor("plan", OUTPUT);

  function show({ draft }: DraftReport): void {
    byId("draft-results").inert = draft === undefined;
    if (draft === undefined) return;
    plan.text = draft.plan;
    offerCopy("plan-copy", draft.plan);
    showFindings("steps", draft.steps);
    showFindings("unexplained", draft.unexplained);
    showFindings("dropped", draft.dropped);
    showDiff("preview", draft.change);
  }

  startWorkbench({ view: "draft", editors, examples: DRAFT_EXAMPLES, show });
}
