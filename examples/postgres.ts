// Migrates a jsonb column in batches inside one transaction, which a bad row rolls back.
// Run it with `npx jiti examples/postgres.ts`.
import { PGlite } from "@electric-sql/pglite";
import { parseJson, stringifyJson } from "wend/json";
import { add, defineMigrations, MigrationError, remap, rename } from "wend/migrate";

const BATCH_SIZE = 100;

const plan = defineMigrations({
  versions: [
    { version: 1, steps: [rename("mail", "email")] },
    { version: 2, steps: [remap("plan", { f: "free", p: "paid" }), add("locale", "en")] },
  ],
});

const db = new PGlite();
await db.exec(`
  create table accounts (id integer primary key, settings jsonb not null);
  insert into accounts
    select id, jsonb_build_object('mail', id || '@example.com', 'plan', 'f', 'ref', 9007199254740992 + id)
    from generate_series(1, 250) as id;
  update accounts set settings = settings || '{"plan": "trial"}' where id = 240;`);

function migrateRow(id: number, json: string): string {
  try {
    return stringifyJson(plan.migrate(parseJson(json)));
  } catch (error) {
    throw error instanceof MigrationError ? new Error(`row ${id}: ${error.message}`, { cause: error }) : error;
  }
}

function migrateTable(): Promise<void> {
  return db.transaction(async (transaction) => {
    for (let after = 0; ; ) {
      // The column travels as text, because a driver's JSON.parse would round the long numbers.
      const { rows } = await transaction.query<{ id: number; json: string }>(
        "select id, settings::text as json from accounts where id > $1 order by id limit $2 for update",
        [after, BATCH_SIZE],
      );
      const last = rows.at(-1);
      if (last === undefined) return;
      await transaction.query(
        `update accounts set settings = batch.json::jsonb
         from unnest($1::integer[], $2::text[]) as batch(id, json) where accounts.id = batch.id`,
        [rows.map(({ id }) => id), rows.map(({ id, json }) => migrateRow(id, json))],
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

await migrateTable().catch((error) => console.log(`Rolled back, because of ${error.message}`));
await show();

await db.exec(`update accounts set settings = settings || '{"plan": "p"}' where id = 240`);
await migrateTable();
await show();
await db.close();
