import { type Param, propOf } from "./model.ts";

const INSERTION = /\{\{ ?(?:insert: ?param, ?)?([^\s{}]{1,200}) ?\}\}/g;
/** NIST's labels of these leave out the words "organization-defined", which its publications print. */
const ORGANIZATION_DEFINED = /[._]odp\b/i;
/** A choice may hold a parameter with choices of its own. Any deeper than this they go round in a circle. */
const DEEPEST = 4;

/** Puts each parameter into prose as the published text shows it: "[Assignment: organization-defined frequency]". */
export function parameterFiller(params: readonly Param[], plain: (line: string) => string): (prose: string) => string {
  const byId = new Map<string | undefined, Param>([
    ...params.map((param) => [propOf(param, "alt-identifier"), param] as const),
    ...params.map((param) => [param.id, param] as const),
  ]);

  function fill(prose: string, depth: number): string {
    return plain(prose)
      .replace(INSERTION, (_, id: string) => {
        const param = depth < DEEPEST ? byId.get(id) : undefined;
        return param ? shown(param, (words) => fill(words, depth + 1)) : `[Assignment: ${id}]`;
      })
      .replace(/(?<=\]) (?=[;:,.)])/g, "")
      .trim();
  }
  return (prose) => fill(prose, 0);
}

function shown(param: Param, fill: (prose: string) => string): string {
  const { id, values, select, constraints } = param;
  if (values.length > 0) return values.map(fill).join(", ");
  const limits = constraints.flatMap(({ description }) => (description ? fill(description) : []));
  const limit = limits.length > 0 ? ` (${limits.join("; ")})` : "";
  if (select) {
    const many = /more/.test(select["how-many"] ?? "") ? " (one or more)" : "";
    return `[Selection${many}: ${select.choice.map(fill).join("; ")}${limit}]`;
  }
  const label = fill(propOf(param, "alt-label") ?? param.label ?? id);
  const isBare = ORGANIZATION_DEFINED.test(id) && !/organi[sz]ation-defined/i.test(label);
  return `[Assignment: ${isBare ? "organization-defined " : ""}${label}${limit}]`;
}
