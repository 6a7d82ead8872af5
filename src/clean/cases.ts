// `src/types/cases.ts` does the same to types, a character at a time. Change the two together.

function isUpper(character = ""): boolean {
  return character !== character.toLowerCase();
}

function isLower(character = ""): boolean {
  return character !== character.toUpperCase();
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

/** Lowers the capitals that start a word, but not the one that starts the next word, as in `HTMLParser`. */
function lowerStart(word: string): string {
  let end = 0;
  while (isUpper(word[end]) && (end === 0 || !isLower(word[end + 1]))) end++;
  return word.slice(0, end).toLowerCase() + word.slice(end);
}

/** A word in capitals throughout, such as `URL`, counts as one in small letters. */
function calm(word: string): string {
  return isUpper(word[0]) && word === word.toUpperCase() ? word.toLowerCase() : word;
}

function camelWords(text: string): string {
  const words: string[] = [];
  let start = 0;
  for (const separators of text.matchAll(/[_ -]+/g)) {
    const end = separators.index + separators[0].length;
    if (!isUpper(text[end]) && !isLower(text[end])) continue;
    words.push(text.slice(start, separators.index));
    start = end;
  }
  const [first = "", ...others] = [...words, text.slice(start)].map(calm);
  return lowerStart(first) + others.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join("");
}

function separateWords(text: string, separator: string): string {
  let result = "";
  for (let i = 0; i < text.length; i++) {
    const [previous, character, next] = [text[i - 1], text.charAt(i), text[i + 1]];
    if ("_ -".includes(character)) {
      result += character === "_" && isDigit(next) ? character : separator;
      continue;
    }
    const startsWord = isLower(previous) || isDigit(previous) || (isUpper(previous) && isLower(next));
    result += (isUpper(character) && startsWord ? separator : "") + character.toLowerCase();
  }
  return result;
}

/** A key in camelCase. Separators go only where a letter follows, so `address_1` stays as it is. */
export function toCamelCase(key: string): string {
  return betweenMarks(key, camelWords);
}

/** A key in snake_case. */
export function toSnakeCase(key: string): string {
  return betweenMarks(key, (rest) => separateWords(rest, "_"));
}

/** A key in kebab-case. */
export function toKebabCase(key: string): string {
  return betweenMarks(key, (rest) => separateWords(rest, "-"));
}
