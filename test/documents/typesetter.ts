import PDFDocument from "pdfkit";

export type Face = "regular" | "bold" | "italic";

/** In `text`, "^{25}" is raised, "[[words]]" is a footnote, and "\f" alone starts a new page. */
export type Paragraph = {
  text: string;
  /** Hangs at `indent`, with the text at `hang`. */
  label?: string;
  /** Words in another face that the text starts with. */
  lead?: { text: string; face: Face };
  face?: Face;
  size?: number;
  /** Of the first line and of the others, in points. */
  indent?: number;
  hang?: number;
  centred?: boolean;
  letterSpacing?: number;
  spaceBefore?: number;
  marginNote?: string;
  /** The title of a bookmark that leads to its page. */
  bookmark?: string;
  /** It is set as a row of a table, with each cell at its x. */
  cells?: { text: string; x: number }[];
};

export type PageSetup = {
  columns?: number;
  justified?: boolean;
  size?: number;
  leading?: number;
  margin?: number;
  /** How much lower each column's baselines are than the last one's. */
  columnOffset?: number;
  header?: (page: number) => string;
  /** Draws on each new page, under its text. */
  underlay?: (pdf: PDFKit.PDFDocument, page: number) => void;
  /** The text runs up the page, as on a landscape sheet that was bound upright. */
  sideways?: boolean;
  password?: string;
  /** In the file's properties. */
  title?: string;
};

type Word = { text: string; face: Face; raised?: string; after?: string; note?: string };

const FONTS = { regular: "Times-Roman", bold: "Times-Bold", italic: "Times-Italic" };
const [WIDTH, HEIGHT, TOP, BOTTOM, GUTTER] = [595, 842, 90, 780, 22];

/** Sets paragraphs as a PDF, line by line, so that tests control exactly where each word stands. */
export async function typeset(paragraphs: Paragraph[], setup: PageSetup = {}): Promise<Uint8Array> {
  const info = { CreationDate: new Date(0), ...(setup.title && { Title: setup.title }) };
  const pdf = new PDFDocument({ autoFirstPage: false, info, userPassword: setup.password });
  const pages = new Pages(pdf, setup);
  for (const paragraph of paragraphs) pages.add(paragraph);
  pages.finishColumn();
  pdf.end();
  return new Uint8Array(Buffer.concat(await pdf.toArray()));
}

class Pages {
  readonly #pdf: PDFKit.PDFDocument;
  readonly #setup: PageSetup;
  readonly #size: number;
  readonly #margin: number;
  readonly #width: number;
  #page = 0;
  #column = 0;
  #y = 0;
  #notes: string[] = [];
  #noteCount = 0;

  constructor(pdf: PDFKit.PDFDocument, setup: PageSetup) {
    const { columns = 1, size = 10, margin = 67 } = setup;
    [this.#pdf, this.#setup, this.#size, this.#margin] = [pdf, setup, size, margin];
    this.#width = (WIDTH - 2 * margin - GUTTER * (columns - 1)) / columns;
    this.#newPage();
  }

  get #left(): number {
    return this.#margin + this.#column * (this.#width + GUTTER);
  }

  add(paragraph: Paragraph): void {
    if (paragraph.text === "\f") {
      this.finishColumn();
      this.#newPage();
      return;
    }
    const { size = this.#size, face = "regular", indent = 0, hang = indent, label, lead } = paragraph;
    const words = [...(lead ? this.#wordsOf(lead.text, lead.face) : []), ...this.#wordsOf(paragraph.text, face)];
    if (this.#y > TOP + size) this.#y += paragraph.spaceBefore ?? size;
    for (let first = true; first || words.length > 0; first = false) {
      const x = first && label === undefined ? indent : hang;
      const line = this.#takeLine(words, this.#width - x, size);
      const notes = line.flatMap((word) => word.note ?? []);
      // A heading keeps some lines of its text with it.
      const keep = face === "regular" ? 0 : size * 5;
      if (this.#y + keep + (this.#notes.length + notes.length) * 10 + 20 > BOTTOM) this.#nextColumn();
      this.#notes.push(...notes);
      this.#y += size * (this.#setup.leading ?? 1.15);
      if (first && label) this.#draw(label, this.#left + indent, face, size);
      if (first && paragraph.bookmark) this.#pdf.outline.addItem(paragraph.bookmark);
      if (first && paragraph.marginNote) this.#drawMarginNote(paragraph.marginNote);
      for (const cell of paragraph.cells ?? []) this.#draw(cell.text, this.#left + cell.x, face, size);
      this.#drawLine(line, x, size, paragraph, words.length > 0);
    }
  }

  finishColumn(): void {
    this.#notes.forEach((note, index) => {
      const [mark = "", text = ""] = note.split("\t");
      this.#y = BOTTOM - (this.#notes.length - index - 1) * 10;
      const x = this.#draw(mark, this.#left, "regular", 5, 3);
      this.#draw(text, x + 3, "regular", 8);
    });
    this.#notes = [];
  }

  #wordsOf(text: string, face: Face): Word[] {
    return (text.match(/(?:\[\[.*?\]\]|\S)+/g) ?? []).map((token) => {
      const [, before = token, power, note, after] = /^(.*?)(?:\^\{(.*?)\}|\[\[(.*?)\]\])(.*)$/.exec(token) ?? [];
      const mark = note && String(++this.#noteCount);
      return { text: before, face, raised: power ?? mark, after, note: note && `${mark}\t${note}` };
    });
  }

  #widthOf(word: Word, size: number): number {
    const pdf = this.#pdf.font(FONTS[word.face]).fontSize(size);
    return pdf.widthOfString(word.text + (word.after ?? "")) + (word.raised ? pdf.widthOfString(word.raised) * 0.6 : 0);
  }

  #takeLine(words: Word[], room: number, size: number): Word[] {
    let used = -size / 4;
    const over = words.findIndex((word) => {
      used += size / 4 + this.#widthOf(word, size);
      return used > room;
    });
    return words.splice(0, over < 0 ? words.length : Math.max(over, 1));
  }

  #drawLine(line: Word[], from: number, size: number, { centred, letterSpacing }: Paragraph, isFull: boolean): void {
    const slack =
      this.#width - from - line.reduce((sum, word) => sum + this.#widthOf(word, size) + size / 4, -size / 4);
    const stretch = this.#setup.justified && isFull && !centred && line.length > 1 ? slack / (line.length - 1) : 0;
    let x = this.#left + from + (centred ? slack / 2 : 0);
    for (const word of line) {
      for (const part of letterSpacing ? [...word.text] : [word.text])
        x = this.#draw(part, x, word.face, size) + (letterSpacing ?? 0);
      if (word.raised) x = this.#draw(word.raised, x, word.face, size * 0.6, size * 0.35);
      if (word.after) x = this.#draw(word.after, x, word.face, size);
      x += size / 4 + stretch;
    }
  }

  #drawMarginNote(text: string): void {
    const [words, y] = [this.#wordsOf(text, "regular"), this.#y];
    for (; words.length > 0; this.#y += 9) {
      this.#draw(
        this.#takeLine(words, this.#margin - 45, 8)
          .map((word) => word.text)
          .join(" "),
        35,
        "regular",
        8,
      );
    }
    this.#y = y;
  }

  /** Gives the x at which the text ends. */
  #draw(text: string, x: number, face: Face, size: number, rise = 0): number {
    this.#pdf
      .font(FONTS[face])
      .fontSize(size)
      .text(text, x, this.#y - rise, { lineBreak: false, baseline: "alphabetic" });
    return x + this.#pdf.widthOfString(text);
  }

  #nextColumn(): void {
    this.finishColumn();
    if (++this.#column === (this.#setup.columns ?? 1)) this.#newPage();
    else this.#y = TOP + this.#column * (this.#setup.columnOffset ?? 0);
  }

  #newPage(): void {
    this.#page++;
    this.#pdf.addPage({ size: this.#setup.sideways ? [HEIGHT, WIDTH] : [WIDTH, HEIGHT], margin: 0 });
    if (this.#setup.sideways) this.#pdf.transform(0, -1, 1, 0, 0, WIDTH);
    this.#setup.underlay?.(this.#pdf, this.#page);
    [this.#column, this.#y] = [0, 52];
    if (this.#setup.header) this.#draw(this.#setup.header(this.#page), this.#margin, "regular", 9);
    this.#y = TOP;
  }
}
