import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect, inject, test } from "vitest";
import { parse, parseAllDocuments } from "yaml";
import { folderWith, hasCommand } from "../support.js";

/** Applies the diff of a dry run to a copy of an example that the installed package ships. */
function afterDryRun(example, command) {
  const folder = folderWith();
  cpSync(join(inject("project"), "node_modules/wend/examples", example), folder.cwd, { recursive: true });
  expect(folder.shell(`git init -q && wend migrate ${command} --dry-run --diff | git apply`).status).toBe(0);
  return folder.text;
}

const withGit = test.runIf(process.env.CI || hasCommand("git"));

withGit("examples/ingress migrates each Ingress, and no other kind", () => {
  const text = afterDryRun("ingress", "plan.json manifests/*");
  const [service, ingress, deployment] = parseAllDocuments(text("manifests/shop.yaml")).map((each) => each.toJS());
  const versions = [service, ingress, deployment].map(({ apiVersion }) => apiVersion);
  expect(versions).toEqual(["v1", "networking.k8s.io/v1", "extensions/v1beta1"]);
  expect(ingress.spec.defaultBackend).toEqual({ service: { name: "shop", port: { number: 8080 } } });
  expect(ingress.spec.rules[0].http.paths[1]).toEqual({
    path: "/pay",
    pathType: "ImplementationSpecific",
    backend: { service: { name: "pay", port: { name: "https" } } },
  });
});

withGit("examples/openapi takes a spec to 3.1", () => {
  const { openapi, components } = parse(afterDryRun("openapi", "plan.ts library.yaml")("library.yaml"));
  const { title, loans } = components.schemas.Book.properties;
  expect([openapi, title, loans.items.properties.returned]).toEqual([
    "3.1.0",
    { type: "string", examples: ["Middlemarch"] },
    { type: ["string", "null"] },
  ]);
});
