import {
  add,
  at,
  convert,
  copy,
  defineMigrations,
  move,
  remap,
  remove,
  rename,
  split,
  wrap,
} from "../../dist/migrate.js";
import { repositoryPayloads } from "./data.mjs";

const KINDS = { User: "person", Organization: "company", Bot: "robot" };
const toText = (id) => String(id);

const plan = defineMigrations({
  versions: [
    { version: 1, steps: [rename("sender", "actor"), at("actor", rename("login", "name"), remap("type", KINDS))] },
    {
      version: 2,
      steps: [
        at("repository", convert("id", toText), split("full_name", ["namespace", "slug"], "/"), remove("node_id")),
      ],
    },
    {
      version: 3,
      steps: [
        move(["repository", "owner"], ["owner"]),
        copy(["actor", "id"], ["audit", "by"]),
        wrap("owner"),
        add("source", "github"),
      ],
    },
  ],
});

// The chain of spreads that users write today. Unlike the plan, it checks nothing and lets a renamed key move to the end.
const BY_HAND = [
  ({ sender, ...rest }) => {
    const { login, ...actor } = sender;
    return { ...rest, actor: { ...actor, name: login, type: KINDS[actor.type] }, version: 1 };
  },
  (payload) => {
    const { full_name, node_id: _, ...repository } = payload.repository;
    const [namespace, slug] = full_name.split("/");
    return { ...payload, repository: { ...repository, id: toText(repository.id), namespace, slug }, version: 2 };
  },
  (payload) => {
    const { owner, ...repository } = payload.repository;
    return { ...payload, repository, owner: [owner], audit: { by: payload.actor.id }, source: "github", version: 3 };
  },
];

function tenSteps() {
  const documents = repositoryPayloads.filter(({ sender, repository }) => sender.type in KINDS && repository.full_name);
  return {
    contestants: {
      "hand-written": () =>
        documents.map((document) => BY_HAND.slice(document.version ?? 0).reduce((data, step) => step(data), document)),
      wend: () => documents.map((document) => plan.migrate(document)),
    },
    targets: [{ who: "wend", against: ["hand-written"], atMost: 1.25 }],
  };
}

export default { "Ten-step migration": tenSteps };
