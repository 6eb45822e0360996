import { oneLine } from "../inline.ts";
import { chunkWhile, commonest, groupBy, quantile } from "../tally.ts";
import type { Region } from "./columns.ts";
import type { Sheet } from "./furniture.ts";
import { type Row, rowsOf, rowText, type Stretch } from "./rows.ts";

/** The edges of the text in a region. `justified` says that full lines end at `right` exactly. */
export type Frame = { left: number; right: number; justified: boolean };

/** Moves notes in small type beside the text, such as an Indian Act's section headings, onto the rows they stand by. */
export function attachMarginNotes(sheet: Sheet, bodySize: number): void {
  const spans = sheet.rows.flatMap((row) => row.spans);
  const long = spans.filter((span) => span.right - span.x > sheet.page.width * 0.4 && span.size > bodySize * 0.93);
  if (long.length < 2) return;
  // A header or a footer that was not recognised may start further out than the text does.
  const inner = sheet.rows.length > 8 ? sheet.rows.slice(1, -1).flatMap((row) => row.spans) : spans;
  const body = inner.filter((span) => span.size > bodySize * 0.93).map((span) => span.x);
  const [left, right] = [
    quantile(body, 0),
    quantile(
      long.map((span) => span.right),
      1,
    ),
  ];
  const isSmall = (span: Stretch): boolean => span.size <= bodySize * 0.93 && !span.pieces[0]?.raised;
  // A table in small type may be wider than the text.
  const isTableRow = ({ spans: own }: Row): boolean => {
    const within = own.filter((span) => isSmall(span) && span.x < right && span.right > left && span.text.length > 3);
    return within.length > 1 || within.some((span) => span.x < left - 3 || span.right > right + 3);
  };
  const small = sheet.rows.flatMap((row) => (isTableRow(row) ? [] : row.spans.filter(isSmall)));
  const notes = [small.filter((span) => span.right < left - 3), small.filter((span) => span.x > right + 3)]
    .flatMap((side) => chunkWhile(rowsOf(side), (row, above) => row.y - above.y < row.size * 1.6))
    .filter((note) => note.some((row) => /\p{L}{2}/u.test(rowText(row))));
  if (notes.length === 0) return;
  const moved = new Set(notes.flat().flatMap((row) => row.spans));
  sheet.rows = rowsOf(spans.filter((span) => !moved.has(span)));
  for (const note of notes) {
    const y = note[0]?.y ?? 0;
    const beside = sheet.rows.reduce((a, b) => (Math.abs(b.y - y) < Math.abs(a.y - y) ? b : a));
    const text = oneLine(
      note
        .map(rowText)
        .join("\n")
        .replace(/(?<=\p{Ll})-\n(?=\p{Ll})/gu, ""),
    );
    const label = hangingLabel(text);
    const [span] = note.flatMap((row) => row.spans);
    if (label && span && span.x < beside.x) {
      beside.spans.unshift({
        ...span,
        text: label,
        pieces: [{ text: label, bold: true }],
        cuts: [],
        y: beside.y,
        size: beside.size,
        right: beside.x - beside.size,
      });
      beside.x = span.x;
      continue;
    }
    // An Act's number ("24 of 1997.") may stand by the same line as a heading, on the other side.
    if (beside.margin && /^\d/.test(text)) continue;
    beside.margin = text;
  }
}

/** A rulebook's number in the margin, with its letter for a rule or guidance after it: "SYSC 7.1.4 R". */
function hangingLabel(note: string): string | undefined {
  const [, before, label, after] =
    /^(?:([RGED]) )?((?:[A-Z]{2,8} )?\d{1,2}[A-Z]?(?:\.\d{1,3}-?[A-Z]{0,2}){1,4})(?: ([RGED]))?$/.exec(note) ?? [];
  return label && [label, before ?? after].filter(Boolean).join(" ");
}

/** The frame of each region, learnt from all the regions of its kind, since one page alone may be all indented. */
export function framesOf(regions: readonly Region[]): (region: Region) => Frame {
  const frames = new Map<Region, Frame>();
  const kinds = groupBy(
    regions,
    ({ page, column, columns }) => `${Math.round(page.width / 20)} ${column}/${columns} ${page.ocr}`,
  );
  for (const alike of kinds.values()) {
    const sides = [0, 1].map((parity) =>
      alike.filter((region) => region.page.number % 2 === parity).flatMap((region) => region.rows),
    );
    const [even, odd] = [0, 1].map((parity) =>
      alike[0]?.columns === 1
        ? measure(sides[parity] ?? [])
        : usualFrame(alike.filter((region) => region.page.number % 2 === parity)),
    );
    // A book's left and right pages have the same frame in different places.
    const isMirrored =
      even &&
      odd &&
      sides.every((rows) => rows.length > 20) &&
      Math.abs(even.left - odd.left) > 4 &&
      Math.abs(even.right - odd.right) > 4;
    const whole = alike[0]?.columns === 1 ? measure(sides.flat()) : usualFrame(alike);
    for (const region of alike) frames.set(region, isMirrored ? (region.page.number % 2 ? odd : even) : whole);
  }
  // Columns are equally wide, though in a short file every line of one may be indented.
  for (const alike of groupBy(frames, ([{ page, columns }]) => `${Math.round(page.width / 20)} ${columns}`).values()) {
    const width = alike.reduce((most, [, frame]) => Math.max(most, frame.right - frame.left), 0);
    for (const [region, frame] of alike) if (region.columns > 1 && frame.justified) frame.left = frame.right - width;
  }
  return (region) => frames.get(region) ?? measure(region.rows);
}

function measure(rows: Row[]): Frame {
  const right = quantile(
    rows.map((row) => row.right),
    0.93,
  );
  const flush = rows.filter((row) => Math.abs(row.right - right) < 1).length;
  return {
    left: quantile(
      rows.map((row) => row.x),
      0.02,
    ),
    right,
    justified: flush > Math.max(rows.length * 0.3, 3),
  };
}

/** A few pages, such as those of tables, may have their columns elsewhere, and must not move the frame of the rest. */
function usualFrame(regions: readonly Region[]): Frame {
  const frames = regions.map((region) => ({ ...measure(region.rows), weight: region.rows.length }));
  const left =
    commonest(
      frames,
      (frame) => Math.round(frame.left),
      (frame) => frame.weight,
    ) ?? 0;
  return {
    ...measure(regions.filter((_, index) => (frames[index]?.left ?? 0) > left - 3).flatMap((region) => region.rows)),
    left,
  };
}
