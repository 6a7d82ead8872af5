import { badArgument } from "../../data/access/arguments.js";
import { MAX_DEPTH } from "../../data/values/depth.js";
import {
  keysOf,
  OPERATORS,
  type Operand,
  type PatternTest,
  type Query,
  type Segment,
  type Selector,
  type Test,
} from "./ast.js";
import { Tokens } from "./tokens.js";

// Beyond RFC 9535, it takes a hyphen in a name after a dot, `!!`, an operand in parentheses and `-01`. None can mean
// anything else, and stored plans may rely on them.
const NAME = /[A-Za-z_\x80-\ud7ff\ue000-\u{10ffff}][\w\x80-\ud7ff\ue000-\u{10ffff}-]*/uy;
const WORD = /[A-Za-z]\w*/y;

/** Running a filter, or a pair of parentheses, takes about as much call stack as four levels of data. */
const MAX_NESTING = MAX_DEPTH / 4;

/** What can be read before it is known whether a comparison follows. */
type Term = Query | PatternTest | Operand;

const JSON_TYPE_NAMES: unknown[] = ["string", "number", "boolean", "null", "array", "object"];

/** As in `type(@) == 'integer'`, which would pass over every value in silence. */
function isMisspeltType(call: Operand, other: Operand): boolean {
  return call.type === "type" && other.type === "literal" && !JSON_TYPE_NAMES.includes(other.value);
}

/** Recursive descent, with a method for each main rule of the RFC's grammar. */
class Parser extends Tokens {
  readonly patternTests: PatternTest[] = [];
  #depth = 0;
  /** RFC 9535 has no `type()`, so only a filter that stands alone may call it. */
  #knowsType = false;

  filter(): Test {
    this.#knowsType = true;
    const test = this.#logical();
    if (this.skipBlanks() < this.text.length) throw this.unexpected("'&&', '||' or the end of the filter");
    return test;
  }

  whole(): Query {
    if (!this.take("$")) throw this.error("a query starts with $");
    const query = this.#query("$");
    const end = this.offset;
    if (end === this.text.length) return query;
    if (this.skipBlanks() === this.text.length) throw this.error("a query cannot end with a blank", end);
    throw this.unexpected("'.' or '['");
  }

  #enter(start: number): void {
    if (++this.#depth > MAX_NESTING) throw this.error("the query is nested too deeply", start);
  }

  #query(from: Query["from"]): Query {
    const segments: Segment[] = [];
    for (;;) {
      const end = this.offset;
      this.skipBlanks();
      const descendant = this.take("..");
      if (this.take("[")) segments.push({ descendant, selectors: this.#bracketed() });
      else if (descendant || this.take(".")) segments.push({ descendant, selectors: [this.#shorthand()] });
      else {
        this.offset = end;
        return { type: "query", from, segments };
      }
    }
  }

  #shorthand(): Selector {
    if (this.take("*")) return { type: "wildcard" };
    const name = this.read(NAME);
    if (name === "") throw this.unexpected("a name or *");
    return { type: "name", name };
  }

  #bracketed(): Selector[] {
    const selectors: Selector[] = [];
    do {
      if (this.skipBlanks() < this.text.length) selectors.push(this.#selector());
    } while (this.takeSpaced(","));
    if (this.take("]")) return selectors;
    throw this.offset < this.text.length ? this.unexpected("',' or ']'") : this.error("unclosed bracketed selection");
  }

  #selector(): Selector {
    if (this.take("*")) return { type: "wildcard" };
    if (this.take("?")) {
      this.#enter(this.offset - 1);
      const test = this.#logical();
      this.#depth--;
      return { type: "filter", test };
    }
    const name = this.string();
    if (name !== undefined) return { type: "name", name };
    const start = this.integer();
    if (this.takeSpaced(":")) {
      const end = this.integer();
      return { type: "slice", start, end, step: (this.takeSpaced(":") ? this.integer() : undefined) ?? 1 };
    }
    if (start === undefined) throw this.unexpected("a quoted name, an index, a slice, * or a filter");
    return { type: "index", index: start };
  }

  /** Chains of `&&` and `||` are flat lists, so that their length costs no stack. */
  #logical(): Test {
    const alternatives: Test[] = [];
    do {
      const tests: Test[] = [];
      do tests.push(this.#basic());
      while (this.takeSpaced("&&"));
      alternatives.push(joined("and", tests));
    } while (this.takeSpaced("||"));
    return joined("or", alternatives);
  }

  #basic(): Test {
    let negations = 0;
    while (this.takeSpaced("!")) negations++;
    const start = this.offset;
    let grouped: Test | undefined;
    if (this.take("(")) {
      this.#enter(start);
      grouped = this.#logical();
      this.#close("')'");
    }
    const test =
      grouped && grouped.type !== "query" ? grouped : this.#comparison(grouped ?? this.#term(), start, negations > 0);
    return negations % 2 === 1 ? { type: "not", test } : test;
  }

  #comparison(term: Term, start: number, negated: boolean): Test {
    const operatorStart = this.skipBlanks();
    const operator = OPERATORS.find((each) => this.take(each));
    if (operator && negated) throw this.error("a comparison after ! needs parentheses", operatorStart);
    if (!operator && this.sees("=")) throw this.error("compare with ==, or use match() or search()");
    if (!operator) return this.#asTest(term, start);
    const [left, right] = [this.#asOperand(term, start), this.#operand()];
    if (isMisspeltType(left, right) || isMisspeltType(right, left))
      throw this.error(`type() gives only ${JSON_TYPE_NAMES.map((name) => `'${name}'`).join(", ")}`, start);
    return { type: "compare", operator, left, right };
  }

  #close(wanted: string): void {
    this.skipBlanks();
    if (!this.take(")")) throw this.unexpected(wanted);
    this.#depth--;
  }

  #asTest(term: Term, start: number): Test {
    if (term.type === "query" || "pattern" in term) return term;
    throw this.error(
      `${term.type === "literal" ? "a literal" : `the result of ${term.type}()`} must be compared`,
      start,
    );
  }

  #asOperand(term: Term, start: number): Operand {
    if ("pattern" in term) throw this.error(`${term.type}() is a test, and has no value`, start);
    if (term.type !== "query") return term;
    if (keysOf(term)) return { type: "value", query: term };
    throw this.error("one value is needed here, so the query may have only single names and indexes", start);
  }

  #operand(): Operand {
    const start = this.skipBlanks();
    if (!this.take("(")) return this.#asOperand(this.#term(), start);
    this.#enter(start);
    const operand = this.#operand();
    this.#close("')'");
    return operand;
  }

  #term(): Term {
    if (this.take("@")) return this.#query("@");
    if (this.take("$")) return this.#query("$");
    const value = this.string() ?? this.number();
    if (value !== undefined) return { type: "literal", value };
    const start = this.offset;
    const word = this.read(WORD);
    if (word !== "" && this.take("(")) {
      this.#enter(start);
      const call = this.#call(word, start);
      this.#close(`the ')' of ${word}()`);
      return call;
    }
    if (word === "true" || word === "false" || word === "null") return { type: "literal", value: JSON.parse(word) };
    this.offset = start;
    throw this.unexpected("a query, a literal or a function call");
  }

  #call(type: string, start: number): Term {
    if (type === "length" || (type === "type" && this.#knowsType)) return { type, of: this.#operand() };
    if (type === "count" || type === "value") {
      const argumentStart = this.skipBlanks();
      const query = this.#term();
      if (query.type !== "query") throw this.error(`${type}() needs a query`, argumentStart);
      return { type, query };
    }
    if (type === "type") throw this.error("type() is only for the test of a plan's when, and for --where", start);
    if (type !== "match" && type !== "search") {
      const known = `length, count, match, search${this.#knowsType ? ", type" : ""} and value`;
      throw this.error(`there is no function ${type}(), only ${known}`, start);
    }
    const text = this.#operand();
    if (!this.takeSpaced(",")) throw this.unexpected(`',' and the pattern of ${type}()`);
    const test: PatternTest = { type, text, pattern: this.#operand() };
    this.patternTests.push(test);
    return test;
  }
}

function joined(type: "and" | "or", tests: Test[]): Test {
  return (tests.length === 1 && tests[0]) || { type, tests };
}

/** The tree of an RFC 9535 query, or a `PathError` with the column of its first fault. */
export function parseQuery(text: string): Query {
  if (typeof text !== "string") throw badArgument("jsonPath", "a string", text);
  return new Parser(text).whole();
}

/** The tree of a filter that stands alone, with no `?`, and its calls of `match` and `search`. */
export function parseFilter(text: string): { test: Test; patternTests: PatternTest[] } {
  const parser = new Parser(text);
  return { test: parser.filter(), patternTests: parser.patternTests };
}

/** Every call of `match` and `search` in a query. */
export function patternTestsIn(text: string): PatternTest[] {
  const parser = new Parser(text);
  parser.whole();
  return parser.patternTests;
}

/** The names and indexes of a query that consists of nothing else, or `undefined`. */
export function singularKeys(text: string): (string | number)[] | undefined {
  return keysOf(parseQuery(text));
}
