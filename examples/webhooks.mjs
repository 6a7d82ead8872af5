// Selects from, masks and trims GitHub's example webhook payloads, as plain JSON and as Immutable.js collections.
// Run it with `npm start`.
import { createRequire } from "node:module";
import { fromJS } from "immutable";
import { ALL, equals, must, NONE, path, pipeline, pprint, select, setval, transform, unkeywordize } from "wend";

const payloads = createRequire(import.meta.url)("@octokit/webhooks-examples").flatMap((event) => event.examples);

// Each path runs once for each of some 300 payloads, so it soon gets hot, and wend compiles it.
const commits = path(must("commits"), ALL);
const authors = select([commits, "author", "name"]);
const anonymize = pipeline(
  transform([commits, must("author"), must("email")], (email) => email.replace(/^[^@]+/, "***")),
  setval([must("sender"), must("login")], "anonymous"),
  setval([commits, "committer"], NONE),
  setval([commits, "url"], NONE),
);

function run(label, documents) {
  const results = documents.map(anonymize);
  const names = documents.flatMap(authors);
  const changed = results.filter((result, index) => result !== documents[index]).length;
  console.log(
    `${label}: ${documents.length} payloads, ${changed} changed, ${names.length} commits by ${[...new Set(names)].join(", ")}`,
  );
  return results;
}

const plain = run("Plain JSON  ", payloads);
const persistent = run(
  "Immutable.js",
  payloads.map((payload) => fromJS(payload)),
);
console.log(`The two results hold the same data: ${equals(plain, persistent)}`);

const sample = payloads.findIndex((payload) => authors(payload).length > 0);
for (const [title, document] of [
  ["Before", payloads[sample]],
  ["After", unkeywordize(persistent[sample])],
]) {
  const [{ author, committer, url }] = select(commits, document);
  console.log(
    `\n${title}:\n${pprint({ sender: document.sender.login, author, ...(url && { committer, url }) }, { width: 120 })}`,
  );
}
