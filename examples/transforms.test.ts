// Checks a cleaning pipeline and a migration with the matchers of wend/vitest.
// Run it with `npx vitest run examples`.
import { expect, test } from "vitest";
import { ALL, deepKey, pipeline } from "wend";
import { camelKeys, coerce, prune, redact } from "wend/clean";
import { add, at, defineMigrations, rename } from "wend/migrate";
import "wend/vitest";

const response = {
  request_id: "r-81f2",
  paging: { next: 2 },
  orders: [
    { order_id: 7, total: "19.90", coupon: null, buyer: { token: "secret" } },
    { order_id: 8, total: "5", coupon: "SPRING", buyer: {} },
  ],
};

const hideTokens = redact([deepKey("token")]);
const clean = pipeline(
  hideTokens,
  coerce(["orders", ALL, "total"], "number"),
  prune({ drop: ["nil", "empty"] }),
  camelKeys(),
);

test("cleaning gives the orders that the app expects", () => {
  expect(clean(response)).toEqualData(
    {
      requestId: expect.any(String),
      orders: [
        { orderId: 8, total: 5, coupon: "SPRING" },
        { orderId: 7, total: 19.9, buyer: { token: "[REDACTED]" } },
      ],
    },
    { ignore: [["paging"]], unordered: [["orders"]] },
  );
  expect(clean(response)).toSelect(["orders", ALL, "total"], [19.9, 5]);
});

test("hiding tokens touches nothing else", () => {
  expect(hideTokens(response)).toChangeOnly(response, ["orders", ALL, "buyer", "token"]);
  expect(hideTokens(response)).toShareStructureWith(response);
});

const plan = defineMigrations({
  versions: [{ version: 1, steps: [at(["orders", ALL], rename("total", "amount"), add("currency", "EUR"))] }],
});

test("the migration can be undone, unless an order already had a currency", () => {
  expect(plan.migrate(response)).toSelect(["orders", ALL, "currency"], ["EUR", "EUR"]);
  expect(plan).toRoundTrip([response, { orders: [] }]);
  expect(plan).not.toRoundTrip([{ orders: [{ currency: "USD" }] }]);
});
