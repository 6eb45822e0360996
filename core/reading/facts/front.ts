import { detectLanguage } from "../../language/detect.ts";
import { exactly } from "../../language/languages.ts";
import { EAST_ASIAN } from "../../language/title-words.ts";
import { flatten, type Provision } from "../../law/provision.ts";
import type { Facts } from "../document.ts";
import type { Extracted, FrontLine } from "../extracted.ts";
import { oneLine } from "../inline.ts";
import { commonest } from "../tally.ts";
import { type LineRole, roleOf } from "./line-roles.ts";

export type CoverLine = FrontLine & { role: LineRole };

/** The places in which a document speaks of itself. */
export type Front = {
  lines: FrontLine[];
  /** The lines before the text proper begins, on its first pages. */
  cover: CoverLine[];
  /** A PDF's first page row by row, with its header and footer. */
  rows: string[];
  heads: string[];
  stamps: string[];
  /** The title in the file's properties, which is often a template's or a file name. */
  fileTitle: string | undefined;
  /** Its running header and its lines, one to a line. */
  text: string;
  /** All its words, a provision to a line, however well the tree was read. */
  body: string;
  provisions: Provision[];
  /**
   * The kinds of its numbered provisions. A paper that only opens with a law's title has none of that law's, and must
   * not get its official number, which would make it a version of that law.
   */
  kinds: Set<string>;
  language: string;
};

/** Knows one family of documents by how they begin. */
export type Recogniser = (front: Front) => Partial<Facts> | undefined;

const COVER_LINES = 45;
/** A cover, its back, and a title page. */
const COVER_PAGES = 3;
/** A cover may have a notice or two in sentences. More are the text itself. */
const COVER_PARAGRAPHS = 6;
const HISTORY = exactly("historyHeading");
const SPACE_IN_UNSPACED =
  /(?<=[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]) (?=[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}])/gu;

export function frontOf(source: Extracted): Front {
  const provisions = flatten(source.provisions.filter((provision) => provision.path !== "other-language"));
  const lines = source.opening.map((line) => ({ ...line, text: tidy(line.text) }));
  const rows = (source.header ?? "").split("\n").map(tidy).filter(Boolean);
  const citing = rows.filter((row) => /^.{0,60}(?: CFR Ch\.| — [A-Z]{2} — )/.test(row));
  return {
    lines,
    cover: coverOf(lines),
    rows,
    heads: (source.runningHeads ?? []).map(tidy),
    stamps: (source.stamps ?? []).map(tidy),
    fileTitle: tidy(source.title ?? "").slice(0, 400) || undefined,
    text: [...citing, ...lines.map((line) => line.text), ...rows].join("\n"),
    body: provisions.map(({ heading, text }) => (heading ? `${heading}\n${text}` : text)).join("\n"),
    provisions,
    kinds: new Set(provisions.filter((provision) => provision.number).map((provision) => provision.kind)),
    language: source.stated?.language ?? languageOf(provisions),
  };
}

export function hasUnits({ kinds }: Front): boolean {
  return kinds.has("article") || kinds.has("section") || kinds.has("rule");
}

/** Fonts give ligatures, and radicals in place of the Han characters that look the same, which nobody types. */
function tidy(text: string): string {
  const plain = oneLine(text).replace(/[\u2e80-\u2fdf\ufb00-\ufb06]/g, (glyph) => glyph.normalize("NFKC"));
  return EAST_ASIAN.test(plain) ? plain.replace(SPACE_IN_UNSPACED, "") : plain;
}

function coverOf(lines: readonly FrontLine[]): CoverLine[] {
  const cover: CoverLine[] = [];
  const firstPage = lines[0]?.page ?? 0;
  let paragraphs = 0;
  for (const line of lines.slice(0, COVER_LINES)) {
    const role = roleOf(line);
    if (role === "prose") paragraphs++;
    const isPast = (line.page ?? firstPage) >= firstPage + COVER_PAGES || paragraphs > COVER_PARAGRAPHS;
    if (isPast || role === "provision" || HISTORY.test(line.text)) break;
    cover.push({ ...line, role });
  }
  return cover;
}

function languageOf(provisions: readonly Provision[]): string {
  const texts = provisions.map((provision) => provision.text || (provision.heading ?? "")).filter(Boolean);
  const samples = [0, 0.35, 0.7].map((share) => {
    const start = Math.floor(texts.length * share);
    return texts
      .slice(start, start + 20)
      .map((text) => text.slice(0, 300))
      .join(" ")
      .slice(0, 700);
  });
  return commonest(samples.map(detectLanguage).filter(Boolean), (language) => language) ?? "en";
}
