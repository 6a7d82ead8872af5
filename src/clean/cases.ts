// `src/clean/types/cases.ts` does the same to types, a character at a time. Change the two together.

function isUpper(character = ""): boolean {
  return character !== character.toLowerCase();
}

function isLower(character = ""): boolean {
  return character !== character.toUpperCase();
}

function isLetter(character = ""): boolean {
  return isUpper(character) || isLower(character);
}

function isDigit(character = ""): boolean {
  return character >= "0" && character <= "9";
}

/** Converts a key, apart from the marks at its ends, as in `_id`, `$ref`, `-1` and `__init__`. */
function betweenMarks(key: string, convert: (rest: string) => string): string {
  const start = key.search(/[^_$ -]/);
  if (start < 0) return key;
  let end = key.length;
  while ("_ -".includes(key.charAt(end - 1))) end--;
  return key.slice(0, start) + convert(key.slice(start, end)) + key.slice(end);
}

/**
 * Whether the capital at an index, which follows another, starts a word. It does in `HTMLParser`, but not before the
 * `s` of a plural, as in `URLs`. Before a further word, `Is` and `As` are words, but for a few well-known acronyms.
 */
function endsAcronym(text: string, index: number): boolean {
  if (text[index + 1] !== "s" || isLower(text[index + 2])) return isLower(text[index + 1]);
  return (
    "AI".includes(text.charAt(index)) &&
    isUpper(text[index + 2]) &&
    !/(api|uri|kpi)$/i.test(text.slice(Math.max(index - 2, 0), index + 1))
  );
}

/** Lowers the capitals that start a word, but not the one that starts the next word, as in `HTMLParser`. */
function lowerStart(word: string): string {
  let end = 0;
  while (isUpper(word[end]) && (end === 0 || !endsAcronym(word, end))) end++;
  return word.slice(0, end).toLowerCase() + word.slice(end);
}

/** A word in capitals throughout, such as `URL` or its plural, counts as one in small letters. */
function calm(word: string): string {
  const singular = word.replace(/s$/, "");
  return isUpper(word[0]) && singular === singular.toUpperCase() ? word.toLowerCase() : word;
}

function camelWords(text: string, joinsDigits: boolean): string {
  const words: string[] = [];
  let start = 0;
  for (const separators of text.matchAll(/[_ -]+/g)) {
    const end = separators.index + separators[0].length;
    // Two numbers stay apart, or `v1_2` would become `v12`.
    const joins = joinsDigits && isDigit(text[end]) && !isDigit(text[separators.index - 1]);
    if (!isLetter(text[end]) && !joins) continue;
    words.push(text.slice(start, separators.index));
    start = end;
  }
  const [first = "", ...others] = [...words, text.slice(start)].map(calm);
  return lowerStart(first) + others.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join("");
}

function separateWords(text: string, separator: string, splitsDigits: boolean): string {
  let result = "";
  for (let i = 0; i < text.length; i++) {
    const [previous, character, next] = [text[i - 1], text.charAt(i), text[i + 1]];
    if ("_ -".includes(character)) {
      result += character === "_" && isDigit(next) && !splitsDigits ? character : separator;
      continue;
    }
    const startsWord = isUpper(character)
      ? isLower(previous) || isDigit(previous) || (isUpper(previous) && endsAcronym(text, i))
      : splitsDigits && isDigit(character) && isLetter(previous);
    result += (startsWord ? separator : "") + character.toLowerCase();
  }
  return result;
}

/** A key in camelCase. Unless it joins digits, separators go only where a letter follows, so `address_1` stays. */
export function toCamelCase(key: string, joinsDigits: boolean): string {
  return betweenMarks(key, (rest) => camelWords(rest, joinsDigits));
}

/** A key in snake_case. */
export function toSnakeCase(key: string, splitsDigits: boolean): string {
  return betweenMarks(key, (rest) => separateWords(rest, "_", splitsDigits));
}

/** A key in kebab-case. */
export function toKebabCase(key: string, splitsDigits: boolean): string {
  return betweenMarks(key, (rest) => separateWords(rest, "-", splitsDigits));
}
