/**
 * Where one printed line of a provision stands. `x`, `y`, `width` and `height` are fractions of the page as it is
 * shown, from its top left corner. `start` and `end` are the characters of the provision's `text` that the line
 * holds; they are equal for a line that holds only its number or heading.
 */
export type LineBox = { page: number; x: number; y: number; width: number; height: number; start: number; end: number };

/** One node of an instrument's tree. */
export type Provision = {
  /** Local ("art33/1") inside the program, full ("/gdpr/art33/1") in JSON that leaves it. See path.ts. */
  path: string;
  /**
   * Divisions: part, title, chapter, division. Units: article, section, rule, recital, annex, schedule, measure, a
   * judgment's paragraph, and what goes by an id of its own: control ("AC-2") and requirement ("Principle 3").
   * Below them: paragraph, point, definition, table, row, text.
   */
  kind: string;
  /** As printed, without brackets or the unit's word: "33", "a", "IV". */
  number?: string;
  /** Its number with its own word or sign, where that is not the usual one: "Principle 3", "§ 2º", "第十八条". */
  label?: string;
  heading?: string;
  /** Its own words, without number, heading, children or footnote marks. A row's is its cells, joined by " | ". */
  text: string;
  /** The PDF page where it starts, from 1. */
  page?: number;
  /** The PDF page where its own words end, when that is a later one. */
  lastPage?: number;
  /** The number printed on `page`, when it is another. */
  printedPage?: string;
  /** Footnotes. */
  notes?: string[];
  /** The id that a JSON Lines source gave it. */
  id?: string;
  /** Its words were recognised from a picture of the page, and may be misread. */
  ocr?: true;
  /** The numbering could not be followed here, so it and all under it are cited by page and heading. */
  byPage?: true;
  /** A table's column headings. Its children are its rows. */
  columns?: string[];
  /** A row's cells, one for each column. */
  cells?: string[];
  /** References that the source marks up itself: the full path of each, and the words that make it. */
  links?: { target: string; text: string }[];
  boxes?: LineBox[];
  /** In reading order. Words after a list are a child of kind "text". */
  children: Provision[];
};

/** Characters `start` to `end` (exclusive) of the own `text` of the provision at `path`. */
export type Span = { path: string; start: number; end: number };

/** ISO dates; `to` is exclusive. */
export type Version = { id: string; from: string | null; to: string | null };

/** Every provision of a tree, in reading order. */
export function flatten(provisions: readonly Provision[], into: Provision[] = []): Provision[] {
  for (const provision of provisions) {
    into.push(provision);
    flatten(provision.children, into);
  }
  return into;
}

/** A provision's words and those of everything under it. */
export function fullText(provision: Provision): string {
  return flatten([provision])
    .map((each) => each.text)
    .filter(Boolean)
    .join(" ");
}
