import { DeletedTextRun, Document, HeadingLevel, InsertedTextRun, Packer, Paragraph, TextRun } from "docx";
import { exactRedline, type RedlinePart } from "../law/comparing/redline.ts";
import { depthOf, type RedlineLine } from "../law/comparing/redline-lines.ts";
import { periodOf } from "../library/listing.ts";
import { type CitedChange, countsOf, type Diff } from "../library/lookup/changes.ts";

/** A quarter of an inch, in Word's twentieths of a point. */
const INDENT = 360;

/** XML cannot hold these, and Word refuses a file that has one. */
const NOT_XML = /[^\t\n\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

type Revision = { id: number; author: string; date: string };
type Layout = { heading?: typeof HeadingLevel.HEADING_1; indent?: { left: number } };
type SetLine = { parts: RedlinePart[]; layout: Layout };

/**
 * A Word file of each changed provision in full. Accepting all its changes gives the later text, and rejecting them the
 * earlier one, to the last character: differences of printing, which a redline passes over, are tracked too.
 */
export function trackedChanges({ cite, before, after, changes }: Diff): Promise<Buffer> {
  const date = new Date().toISOString().replace(/\.\d+/, "");
  let count = 0;
  const revision = (): Revision => ({ id: ++count, author: "Pincite", date });
  const plain = (text: string, heading?: typeof HeadingLevel.TITLE): Paragraph =>
    new Paragraph({ text: storable(text), heading });
  const title = `Changes to ${cite}`;
  const children = [
    plain(title, HeadingLevel.TITLE),
    plain(`Earlier version: ${periodOf(before.version)}. Later version: ${periodOf(after.version)}.`),
    plain(
      changes.length > 0
        ? `${countsOf(changes)}. Each is given in full, and provisions that did not change are left out.`
        : "The words are the same in both.",
    ),
    ...changes.flatMap((change) => [
      ...paragraphsOf([{ parts: citeLine(change), layout: { heading: HeadingLevel.HEADING_1 } }], revision),
      ...paragraphsOf(change.lines.map(exactLine), revision),
    ]),
    // Word never takes away a document's last paragraph, so that one must not be a tracked one.
    plain(""),
  ];
  const run = { font: "Calibri", size: 22, language: { value: after.version.language } };
  return Packer.toBuffer(
    new Document({
      title: storable(title),
      creator: "Pincite",
      lastModifiedBy: "Pincite",
      styles: { default: { document: { run, paragraph: { spacing: { after: 120 } } } } },
      sections: [{ children }],
    }),
  );
}

function citeLine({ cite, oldCite = cite, before, after }: CitedChange): RedlinePart[] {
  return exactRedline(before === undefined ? "" : `${oldCite}\n`, after === undefined ? "" : `${cite}\n`);
}

function exactLine(line: RedlineLine): SetLine {
  const [old = "", now = ""] = [line.before, line.after].map((side) => side && side.text + side.end);
  return { parts: exactRedline(old, now), layout: { indent: { left: INDENT * Math.max(depthOf(line) - 1, 0) } } };
}

/** A line's end is a paragraph mark, which Word tracks as it does words. */
function paragraphsOf(lines: readonly SetLine[], revision: () => Revision): Paragraph[] {
  const pieces = lines.flatMap(({ parts, layout }) =>
    parts.flatMap(({ op, text }) => (storable(text).match(/[^\n]+|\n/g) ?? []).map((text) => ({ op, text, layout }))),
  );
  const paragraphs: Paragraph[] = [];
  let children: (TextRun | InsertedTextRun | DeletedTextRun)[] = [];
  for (const { op, text, layout } of pieces) {
    if (text === "\n") {
      const run = op === "same" ? undefined : op === "added" ? { insertion: revision() } : { deletion: revision() };
      paragraphs.push(new Paragraph({ ...layout, children, run }));
      children = [];
    } else if (op === "same") children.push(new TextRun(text));
    else children.push(new (op === "added" ? InsertedTextRun : DeletedTextRun)({ text, ...revision() }));
  }
  return paragraphs;
}

function storable(text: string): string {
  return text.replace(NOT_XML, "\ufffd");
}
