import type { Example } from "./workbench.js";

/** What the view of drafts offers. It opens with the first. */
export const DRAFT_EXAMPLES: readonly Example<"draft">[] = [
  {
    title: "Rename and move keys",
    inputs: {
      before: `{
  "users": [
    { "id": 1, "mail": "ann@example.com", "city": "Oslo" },
    { "id": 2, "mail": "bo@example.com", "city": "Lima" },
    { "id": 3, "mail": "cy@example.com", "city": "Pune" }
  ]
}`,
      after: `{
  "users": [
    { "id": 1, "email": "ann@example.com", "home": { "city": "Oslo" } },
    { "id": 2, "email": "bo@example.com", "home": { "city": "Lima" } },
    { "id": 3, "email": "cy@example.com", "home": { "city": "Pune" } }
  ]
}`,
    },
  },
  {
    title: "Change types, and drop a key",
    inputs: {
      before: `[
  { "id": "a", "price": "8.5", "tag": "novel", "shelf": 4 },
  { "id": "b", "price": "14", "tag": "poetry", "shelf": 9 },
  { "id": "c", "price": "6", "tag": "essay", "shelf": 2 }
]`,
      after: `[
  { "id": "a", "price": 8.5, "tags": ["novel"] },
  { "id": "b", "price": 14, "tags": ["poetry"] },
  { "id": "c", "price": 6, "tags": ["essay"] }
]`,
    },
  },
  {
    title: "Tell a migration from an edit",
    inputs: {
      before: `{
  "tasks": [
    { "id": 1, "text": "Book the train", "done": true },
    { "id": 2, "text": "Pack", "done": false },
    { "id": 3, "text": "Water the plants", "done": false },
    { "id": 4, "text": "Lock up", "done": false }
  ]
}`,
      after: `{
  "tasks": [
    { "id": 1, "label": "Book the train", "done": true, "due": null },
    { "id": 2, "label": "Pack", "done": true, "due": null },
    { "id": 3, "label": "Water the plants", "done": false, "due": null },
    { "id": 4, "label": "Lock up", "done": false, "due": null }
  ]
}`,
    },
  },
];
