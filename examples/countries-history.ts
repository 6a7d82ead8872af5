// A plan for the real history of `world-countries`, by its own version numbers, and every country through it and back.
// Run it with `npx jiti examples/countries-history.ts`.
import { createRequire } from "node:module";
import { AFTER_ELEM, getIn, pprint, setval } from "wend";
import { add, convert, defineMigrations, rename } from "wend/migrate";

const load = createRequire(import.meta.url);
const RELEASES: Record<string, { cca3: string }[]> = {
  "1.8.1": load("world-countries-1"),
  "2.1.0": load("world-countries-2"),
  "3.0.0": load("world-countries-3"),
};

const flagOf = ({ cca2 }: { cca2: string }) =>
  String.fromCodePoint(...[...cca2].map((letter) => 0x1f1e6 + letter.charCodeAt(0) - 65));

// The package's version is the format's, so no country holds one.
const plan = defineMigrations({
  versionAt: null,
  oldest: "1.8.1",
  versions: [
    {
      version: "2.1.0",
      steps: [
        // Not `wrap`, whose way down would refuse the three capitals of South Africa.
        convert(
          "capital",
          (capital: string) => [capital],
          (capitals: string[]) => capitals[0] ?? "",
        ),
        add("independent", true),
        add("status", "officially-assigned"),
        add("flag", flagOf),
      ],
    },
    {
      version: "3.0.0",
      steps: [
        rename("currency", "currencies"),
        convert(
          "currencies",
          (codes: string[]) => Object.fromEntries(codes.map((code) => [code, {}])),
          (currencies: object) => Object.keys(currencies),
        ),
        rename("callingCode", "idd"),
        convert(
          "idd",
          (codes: string[]) => ({
            root: codes[0] ? `+${codes[0][0]}` : "",
            suffixes: codes.map((code) => code.slice(1)),
          }),
          ({ root, suffixes }: { root: string; suffixes: string[] }) =>
            suffixes.map((suffix) => root.slice(1) + suffix),
        ),
      ],
    },
  ],
});

const withArea = (country: unknown) => setval("area", 1, country);
const isSame = (a: unknown, b: unknown) => JSON.stringify(a) === JSON.stringify(b);

for (const [from, countries] of Object.entries(RELEASES)) {
  for (const to of Object.keys(RELEASES).filter((version) => version !== from)) {
    let [exact, edited] = [0, 0];
    for (const country of countries) {
      const { data, receipt } = plan.checkout(country, { from, to });
      if (isSame(plan.checkin(data, receipt), country)) exact++;
      if (isSame(plan.checkin(withArea(data), receipt), withArea(country))) edited++;
    }
    console.log(
      `${from} to ${to}: ${exact} of ${countries.length} countries came back exactly, and ${edited} with an edit`,
    );
  }
}

// A program from the time of 1.8.1 adds a currency. It cannot see the franc's name, which stays.
const switzerland = RELEASES["3.0.0"]?.find(({ cca3 }) => cca3 === "CHE");
const { data, receipt } = plan.checkout(switzerland, { from: "3.0.0", to: "1.8.1" });
const saved = plan.checkin(setval(["currency", AFTER_ELEM], "EUR", data), receipt);
console.log(pprint({ currencies: getIn(saved, ["currencies"]) }));
