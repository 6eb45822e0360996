type Part = string | RegExp;

export const WORD_START = String.raw`(?<![\p{L}\p{N}])`;
export const WORD_END = String.raw`(?![\p{L}\p{N}])`;

function sourceOf(part: Part): string {
  return typeof part === "string" ? part : `(?:${part.source})`;
}

/** The source of a pattern that matches any of these, tried in order. With none, it matches nothing. */
export function oneOf(...branches: Part[]): string {
  const sources = branches.map((branch) => (typeof branch === "string" ? branch : branch.source));
  return sources.length > 0 ? `(?:${sources.join("|")})` : "(?!)";
}

/** Builds a pattern from named parts: pattern("iu")`^${DAY} ${MONTH}`. Backslashes are written once. */
export function pattern(flags = "u"): (text: TemplateStringsArray, ...parts: Part[]) => RegExp {
  return (text, ...parts) => new RegExp(String.raw(text, ...parts.map(sourceOf)), flags);
}

/** The source of a pattern that matches exactly this text. */
export function escaped(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");
}

/** The words of a list that is parted by white space. */
export function wordList(words = ""): string[] {
  return words.split(/\s+/).filter(Boolean);
}

/** Makes a value when it is first asked for, so that a command pays only for what it uses. */
export function once<Value>(make: () => Value): () => Value {
  let made: { value: Value } | undefined;
  return () => {
    made ??= { value: make() };
    return made.value;
  };
}
