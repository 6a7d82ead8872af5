// Migrates a jsonb column in batches inside one transaction, which a bad row rolls back. Each row keeps a receipt,
// so the migration can also be taken back a week later, with the edits that were made since.
// Run it with `npx jiti examples/postgres.ts`.
import { PGlite } from "@electric-sql/pglite";
import { parseJson, stringifyJson } from "wend/json";
import { add, defineMigrations, MigrationError, type Receipt, remap, remove, rename } from "wend/migrate";

const BATCH_SIZE = 100;

const plan = defineMigrations({
  versions: [
    { version: 1, steps: [rename("mail", "email")] },
    { version: 2, steps: [remap("plan", { f: "free", p: "paid" }), add("locale", "en"), remove("fax")] },
  ],
});

const db = new PGlite();
await db.exec(`
  create table accounts (id integer primary key, settings jsonb not null, receipt jsonb);
  insert into accounts
    select id, jsonb_build_object('mail', id || '@example.com', 'plan', 'f', 'fax', 'F' || id, 'ref', 9007199254740992 + id)
    from generate_series(1, 250) as id;
  update accounts set settings = settings || '{"plan": "trial"}' where id = 240;`);

/** A row's two columns. A receipt survives any driver, but `JSON.parse` would round the long numbers of `json`. */
interface Row {
  json: string;
  receipt: Receipt | null;
}

function migrateRow({ json, receipt }: Row): Row {
  if (receipt !== null) return { json, receipt };
  const checkout = plan.checkout(parseJson(json));
  return { json: stringifyJson(checkout.data), receipt: checkout.receipt };
}

function rollBackRow({ json, receipt }: Row): Row {
  // A row that is newer than the migration gets the receipt of a row that hid nothing.
  const used = receipt ?? plan.checkout({}).receipt;
  return { json: stringifyJson(plan.checkin(parseJson(json), used)), receipt: null };
}

function rewriteTable(rewrite: (row: Row) => Row): Promise<void> {
  function rewriteRow(row: Row & { id: number }): Row {
    try {
      return rewrite(row);
    } catch (error) {
      throw error instanceof MigrationError ? new Error(`row ${row.id}: ${error.message}`, { cause: error }) : error;
    }
  }
  return db.transaction(async (transaction) => {
    for (let after = 0; ; ) {
      const { rows } = await transaction.query<Row & { id: number }>(
        "select id, settings::text as json, receipt from accounts where id > $1 order by id limit $2 for update",
        [after, BATCH_SIZE],
      );
      const last = rows.at(-1);
      if (last === undefined) return;
      const results = rows.map(rewriteRow);
      await transaction.query(
        `update accounts set settings = batch.json::jsonb, receipt = batch.receipt::jsonb
         from unnest($1::integer[], $2::text[], $3::text[]) as batch(id, json, receipt) where accounts.id = batch.id`,
        [
          rows.map(({ id }) => id),
          results.map(({ json }) => json),
          results.map(({ receipt }) => receipt && JSON.stringify(receipt)),
        ],
      );
      after = last.id;
    }
  });
}

async function show(): Promise<void> {
  const { rows } = await db.query<{ done: number; first: string }>(
    "select count(*) filter (where settings->>'version' = '2') as done, min(settings::text) filter (where id = 1) as first from accounts",
  );
  console.log(`${rows[0]?.done} rows are at version 2. The first is ${rows[0]?.first}`);
}

await rewriteTable(migrateRow).catch((error) => console.log(`Rolled back, because of ${error.message}`));
await show();

await db.exec(`update accounts set settings = settings || '{"plan": "p"}' where id = 240`);
await rewriteTable(migrateRow);
await show();

// A week of use, and then the way back.
await db.exec(`
  update accounts set settings = settings || '{"email": "ann@example.com", "plan": "paid"}' where id = 1;
  insert into accounts values (251, '{"email": "new@example.com", "plan": "free", "locale": "en", "version": 2}')`);
await rewriteTable(rollBackRow);
await show();
await db.close();
