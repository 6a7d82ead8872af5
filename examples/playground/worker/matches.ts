import { locate, type Path, PathError, select, selected } from "wend";
import type { Matches, Span } from "../messages.js";
import type { Route } from "./route.js";
import type { SpanFinder } from "./spans.js";
import { brief, placeOf } from "./wording.js";

const MOST_LISTED = 100;

type Locations = (readonly unknown[])[];

/** The locations of a path's matches, unless one has none, as a key, a view or a part of a string. */
function locationsOf(path: Path, data: unknown): Locations | undefined {
  try {
    return locate(path, data).map(({ location }) => location);
  } catch (error) {
    if (error instanceof PathError) return undefined;
    throw error;
  }
}

/** The locations of the last stored values that the matches come from. */
function sourcesOf(steps: readonly Path[], data: unknown): Locations {
  for (let length = steps.length - 1; length >= 0; length--) {
    const locations = locationsOf([steps.slice(0, length), selected(steps.slice(length))], data);
    if (locations) return locations;
  }
  return [];
}

/** Where the values that some steps reach are in the text. */
export function spansReached(steps: readonly Path[], data: unknown, spanAt: SpanFinder): Span[] {
  return (locationsOf(steps, data) ?? sourcesOf(steps, data)).flatMap((location) => spanAt(location) ?? []);
}

/** The matches of a route, and where they are in the text. `reached` also counts gaps, which `select` leaves out. */
export function matchesOf({ path, steps }: Route, data: unknown, spanAt: SpanFinder, reached: number): Matches {
  const values: unknown[] = select(path, data);
  const locations = locationsOf(path, data);
  const notes = [
    values.length > MOST_LISTED && `These are the first ${MOST_LISTED} of ${values.length}.`,
    values.length < reached && "A gap holds no value. An edit can fill it.",
    locations === undefined && "These are not stored under a key, so the data shows where they come from.",
    locations?.some((location) => !spanAt(location)) && "An absent key reads as undefined. An edit can create it.",
  ];
  return {
    listed: values.slice(0, MOST_LISTED).map((value, index) => {
      const location = locations?.[index];
      return { value: brief(value), place: location ? placeOf(location) : "", span: location && spanAt(location) };
    }),
    notes: notes.filter((note) => typeof note === "string"),
    spans: (locations ?? sourcesOf(steps, data)).flatMap((location) => spanAt(location) ?? []),
  };
}
