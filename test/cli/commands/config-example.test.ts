import { cpSync } from "node:fs";
import { expect, test } from "vitest";
import { folderWith, hasCommand, printed } from "../support.js";

test.runIf(process.env.CI || hasCommand("git"))(
  "examples/config changes only the lines that a careful person would",
  () => {
    const { cwd, shell } = folderWith();
    cpSync("examples/config", cwd, { recursive: true });
    expect(shell("git init -q && git add . && wend migrate plan.json --write services/*")).toEqual(printed(""));
    expect(
      shell("git diff --no-color --no-ext-diff --patience -U0 | grep '^[-+]' | grep -v '^---'").stdout,
    ).toBe(`+++ b/services/billing.jsonc
-  "log_level": "quiet", // card numbers must not reach the logs
+  "logLevel": "error", // card numbers must not reach the logs
-  // The bank can take this long at the end of a month
-  "timeout": 45.0,
-    "port": 8443
+    "port": 8443,
+    // The bank can take this long at the end of a month
+    "timeout": 45.0
-  // Only the old terminals use this
-  "legacyAuth": true,
-    { "host": "ledger.internal" }
-  ]
+    { "host": "ledger.internal", "retries": 3 }
+  ],
+  "configVersion": 2
+++ b/services/search.yaml
-configVersion: 1
-logLevel: "verbose" # until the ranking is tuned
-
-# Seconds, for the slowest shard
-timeout: 2.50
+configVersion: 2
+logLevel: "debug" # until the ranking is tuned
+  # Seconds, for the slowest shard
+  timeout: 2.50
+    retries: 3
`);
  },
);
