import type { Document, Element } from "domhandler";
import { counterText } from "./counters.ts";
import { childElements, findElements, tagOf } from "./markup.ts";

type Level = { type: string; template: string; start: number; style?: string; indent?: number };
type List = { counterId: string; levels: Level[]; restarts: Map<number, number> };

const TYPES: Record<string, string> = {
  lowerLetter: "a",
  upperLetter: "A",
  lowerRoman: "i",
  upperRoman: "I",
  bullet: "•",
  none: "",
};

/** The `w:val` of a child element. */
export function valueIn(parent: Element | undefined, name: string): string | undefined {
  return childElements(parent, name)[0]?.attribs["w:val"];
}

/** Where a paragraph's first line starts, in ems of 12 points. */
export function indentIn(properties: Element | undefined): number | undefined {
  const twips = childElements(properties, "ind")[0]?.attribs;
  if (!twips) return undefined;
  return (Number(twips["w:left"] ?? twips["w:start"] ?? 0) - Number(twips["w:hanging"] ?? 0)) / 240 || 0;
}

/** Word stores no numbers, only the rules for counting. This counts, so that "Article 5" and "(a)" can be cited. */
export class Numbering {
  readonly #lists = new Map<string, List>();
  readonly #counters = new Map<string, number[]>();

  constructor(part: Document | undefined) {
    const named = (name: string): Element[] => findElements(part, (element) => tagOf(element) === name);
    const schemes = new Map(named("abstractNum").map((scheme) => [scheme.attribs["w:abstractNumId"], scheme]));
    for (const list of named("num")) {
      const counterId = valueIn(list, "abstractNumId") ?? "";
      const levels: Level[] = [];
      const restarts = new Map<number, number>();
      const overrides = childElements(list, "lvlOverride");
      for (const level of [schemes.get(counterId), ...overrides].flatMap((parent) => childElements(parent, "lvl"))) {
        levels[depthOf(level.attribs["w:ilvl"])] = levelOf(level);
      }
      for (const override of overrides) {
        const start = valueIn(override, "startOverride");
        if (start) restarts.set(depthOf(override.attribs["w:ilvl"]), Number(start) || 1);
      }
      this.#lists.set(list.attribs["w:numId"] ?? "", { counterId, levels, restarts });
    }
  }

  /** Counts one more paragraph of a list, and gives its label. A style may stand for the level. */
  next(
    listId: string,
    level: string | undefined,
    style: string | undefined,
  ): { text: string; indent?: number } | undefined {
    const list = this.#lists.get(listId);
    if (!list) return undefined;
    const depth =
      level === undefined
        ? Math.max(
            list.levels.findIndex((each) => each?.style === style),
            0,
          )
        : depthOf(level);
    const own = list.levels[depth];
    if (!own) return undefined;
    const counts = this.#counters.get(list.counterId) ?? [];
    this.#counters.set(list.counterId, counts);
    counts[depth] = list.restarts.get(depth) ?? (counts[depth] ?? own.start - 1) + 1;
    counts.length = depth + 1;
    list.restarts.delete(depth);
    if (own.type === "•") return { text: "•", indent: own.indent };
    const text = own.template.replace(/%(\d)/g, (_, digit: string) => {
      const { type = "1", start = 1 } = list.levels[Number(digit) - 1] ?? {};
      return type && counterText(counts[Number(digit) - 1] ?? start, type);
    });
    return { text, indent: own.indent };
  }
}

function depthOf(level: string | undefined): number {
  return Math.min(Math.max(Math.trunc(Number(level)) || 0, 0), 8);
}

function levelOf(level: Element): Level {
  return {
    type: TYPES[valueIn(level, "numFmt") ?? ""] ?? "1",
    template: (valueIn(level, "lvlText") ?? "").slice(0, 80),
    start: Number(valueIn(level, "start") ?? 1) || 0,
    style: valueIn(level, "pStyle"),
    indent: indentIn(childElements(level, "pPr")[0]),
  };
}
