import PDFDocument from "pdfkit";

export type Pdf = PDFKit.PDFDocument;
export type Pen = { font?: string; size?: number; colour?: string; opacity?: number };

/** A PDF with a page for each function, for what the typesetter cannot set: lines, layers, fields and pictures. */
export async function drawn(...pages: ((pdf: Pdf) => void)[]): Promise<Uint8Array> {
  const pdf = new PDFDocument({ autoFirstPage: false, info: { CreationDate: new Date(0) } });
  for (const draw of pages) draw(pdf.addPage({ size: [595, 842], margin: 0 }));
  pdf.end();
  return new Uint8Array(Buffer.concat(await pdf.toArray()));
}

/** Puts one line on the baseline `y`, and gives the x at which it ends. */
export function put(pdf: Pdf, text: string, x: number, y: number, pen: Pen = {}): number {
  const { font = "Times-Roman", size = 10, colour = "black", opacity = 1 } = pen;
  pdf.save().font(font).fontSize(size).fillColor(colour, opacity);
  pdf.text(text, x, y, { lineBreak: false, baseline: "alphabetic" }).restore();
  return x + pdf.widthOfString(text);
}

export const BOLD: Pen = { font: "Times-Bold" };

export function rule(pdf: Pdf, x1: number, y1: number, x2: number, y2: number): void {
  pdf.lineWidth(0.5).moveTo(x1, y1).lineTo(x2, y2).stroke();
}

/** A cell that is "^" is merged with the one above it, and one that is "<" with the one on its left. */
export type RuledTable = { top: number; edges: number[]; rows: string[][]; height?: number; headed?: boolean };

/** Draws each cell's border by itself, as word processors do. A line end in a cell starts a new line. */
export function ruledTable(pdf: Pdf, { top, edges, rows, height = 30, headed = true }: RuledTable): void {
  rows.forEach((cells, row) => {
    const [upper, lower] = [top + row * height, top + (row + 1) * height];
    cells.forEach((text, column) => {
      const [left = 0, right = 0] = edges.slice(column);
      if (text !== "^") rule(pdf, left, upper, right, upper);
      if (text !== "<") rule(pdf, left, upper, left, lower);
      if (row === rows.length - 1) rule(pdf, left, lower, right, lower);
      if (column === cells.length - 1) rule(pdf, right, upper, right, lower);
      if (text === "^" || text === "<") return;
      for (const [at, line] of text.split("\n").entries())
        put(pdf, line, left + 2, upper + 12 + at * 11.5, headed && row === 0 ? BOLD : {});
    });
  });
}
