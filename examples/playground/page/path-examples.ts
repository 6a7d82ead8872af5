import type { Example } from "./workbench.js";

const SHOP = `{
  "shop": "Corner Books",
  "orders": [
    {
      "id": 1041,
      "status": "paid",
      "customer": { "name": "Ann", "email": "ann@example.com" },
      "lines": [
        { "title": "Persuasion", "price": 8.50, "qty": 1 },
        { "title": "Middlemarch", "price": 14, "qty": 2 }
      ]
    },
    {
      "id": 1042,
      "status": "open", // Waiting for the card
      "customer": { "name": "Bo", "email": "bo@example.com" },
      "lines": [
        { "title": "Moby-Dick", "price": 12, "qty": 1 },
        { "title": "Walden", "price": 6, "qty": 3 }
      ]
    },
    {
      "id": 1043,
      "status": "open",
      "customer": { "name": "Cy", "email": null },
      "lines": [
        { "title": "Ulysses", "price": 21, "qty": 1 }
      ]
    }
  ]
}`;

const RESPONSE = `{
  "request_id": 9007199254740993,
  "next_page": null,
  "current_user": {
    "display_name": "Ann",
    "access_token": "a1b2c3",
    "avatar_url": null,
    "linked_accounts": [
      { "provider_name": "mail", "refresh_token": "d4e5f6" },
      { "provider_name": "chat", "refresh_token": "g7h8i9" }
    ]
  }
}`;

const FOLDERS = `{
  "name": "project",
  "children": [
    { "name": "README.md", "size": 2 },
    {
      "name": "src",
      "children": [
        { "name": "index.ts", "size": 1 },
        { "name": "assets", "children": [{ "name": "logo.png", "size": 340 }] }
      ]
    },
    { "name": "demo.mp4", "size": 8200 }
  ]
}`;

const MANIFESTS = `kind: Deployment
metadata:
  name: shop
spec:
  replicas: 2 # Raise this before a sale
  containers:
    - name: web
      image: shop/web:1.4
      ports: [80, 443]
    - name: jobs
      image: "shop/jobs:1.4" # Keep in step with web
---
kind: CronJob
metadata:
  name: backup
spec:
  containers:
    - name: dump
      image: shop/backup:1.4
`;

const example = (title: string, data: string, path: string, edit = ""): Example<"paths"> => ({
  title,
  inputs: { data, path, edit },
});

/** What the view of paths offers. It opens with the first. */
export const PATH_EXAMPLES = [
  example(
    "Halve the prices of open orders",
    SHOP,
    '["orders", ALL, (order) => order.status === "open", "lines", ALL, "price"]',
    "(price) => price / 2",
  ),
  example("Select every title", SHOP, '["orders", ALL, "lines", ALL, "title"]'),
  example("Query with JSONPath", SHOP, "$.orders[*].lines[?@.price > 10].title"),
  example("Find out why nothing matches", SHOP, '["orders", ALL, "costumer", "name"]'),
  example("Remove what fits a pattern", SHOP, '["orders", ALL, matching({ status: "paid" })]', "NONE"),
  example("Append to a list", SHOP, '["orders", LAST, "lines", AFTER_ELEM]', '{ title: "Emma", price: 7, qty: 1 }'),
  example(
    "Use a value from along the way",
    SHOP,
    '["orders", ALL, "lines", ALL, collectOne("qty"), "price"]',
    "(price, qty) => (qty > 1 ? price - 1 : price)",
  ),
  example("Edit inside strings", SHOP, '[deepKey("email"), (email) => email !== null, /^[^@]+/]', '"***"'),
  example("Edit YAML and keep its comments", MANIFESTS, "$..image", '(image) => image.replace(":1.4", ":1.5")'),
  example("Mask secrets at any depth", RESPONSE, "deepKey(/token/)", '"[REDACTED]"'),
  example("Clean a whole response", RESPONSE, "", "pipeline(omit(deepKey(/token/)), prune(), camelKeys())"),
  example(
    "Search a tree",
    FOLDERS,
    '[recursivePath((self) => stayThenContinue("children", ALL, self)),\n (file) => file.size > 100, "name"]',
  ),
];
