// Takes every country of `world-countries` through three versions, and back.
// Run it with `npx jiti examples/countries.ts`.
import { createRequire } from "node:module";
import { equals, getIn, MAP_VALS, pprint } from "wend";
import { add, at, combine, convert, defineMigrations, move, remap, rename, wrap } from "wend/migrate";
import { z } from "zod";

const countries: unknown[] = createRequire(import.meta.url)("world-countries");

const plan = defineMigrations({
  versions: [
    {
      version: 1,
      name: "group the codes",
      steps: [
        move("cca2", ["codes", "alpha2"]),
        move("cca3", ["codes", "alpha3"]),
        rename("unMember", "inUnitedNations"),
      ],
    },
    {
      version: 2,
      name: "name the coordinates",
      steps: [
        convert(
          "latlng",
          ([lat, lng]: number[]) => ({ lat, lng }),
          ({ lat, lng }: { lat: number; lng: number }) => [lat, lng],
        ),
        rename("latlng", "centre"),
        at(["currencies", MAP_VALS], wrap("symbol"), rename("symbol", "symbols")),
      ],
    },
    {
      version: 3,
      name: "one area",
      steps: [
        combine(["region", "subregion"], "zone", " / "),
        remap("landlocked", [
          [true, "none"],
          [false, "sea"],
        ]),
        rename("landlocked", "coast"),
        add("visited", false),
      ],
      schema: z.object({
        codes: z.object({ alpha2: z.string().length(2) }),
        zone: z.string(),
        coast: z.enum(["none", "sea"]),
      }),
    },
  ],
});

const migrated = countries.map((country) => plan.migrate(country));
const peru = migrated.find((country) => country.codes.alpha2 === "PE");
console.log(pprint({ zone: peru?.zone, coast: peru?.coast, centre: getIn(peru as unknown, ["centre"]) }));

const restored = migrated.filter((country, index) => equals(plan.migrate(country, { to: 0 }), countries[index]));
console.log(`${restored.length} of ${countries.length} countries came back from version ${plan.latest} as they were.`);
