/* Builds the patterns that recognise typed phrases from named parts. */

/** A pattern's source that matches any one of the branches. */
export function anyOf(...branches: (RegExp | string)[]): string {
  return `(?:${branches.map((branch) => (typeof branch === "string" ? branch : branch.source)).join("|")})`;
}
