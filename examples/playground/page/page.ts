import { byId } from "./dom.js";
import { startDraftView } from "./draft-view.js";
import { startPathsView } from "./paths-view.js";

const START = { paths: startPathsView, draft: startDraftView };
const started = new Set<string>();

/** Shows the view that the address names. Each starts when it is first seen, and then keeps its text. */
function showView(): void {
  const current = location.hash === "#/draft" ? "draft" : "paths";
  for (const view of Object.keys(START)) {
    byId(view).hidden = byId(`${view}-examples`).hidden = view !== current;
    byId(`${view}-link`).ariaCurrent = view === current ? "page" : null;
  }
  if (!started.has(current)) START[current]();
  started.add(current);
}

addEventListener("hashchange", showView);
showView();
