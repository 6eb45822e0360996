import type { PDFPageProxy } from "pdfjs-dist";

/** A glyph as pdf.js hands it to a canvas. Its width is in the font's own units. */
export type FontGlyph = { unicode: string; fontChar: string; width: number; isSpace: boolean; vmetric?: number[] };

type LoadedFont = {
  name?: string;
  fontMatrix?: number[];
  bbox?: number[];
  vertical?: boolean;
  isType3Font?: boolean;
};

export type Font = {
  bold: boolean;
  italic: boolean;
  vertical: boolean;
  /** Ems for each unit of a glyph's width. */
  scale: number;
  /** How many times the stated size its letters are tall, for a font that is drawn in units of its own. */
  height(size: number): number;
  /** Whether a glyph draws nothing, though the file says that it is a letter. */
  isBlank(glyph: FontGlyph): boolean;
};

const BOLD = /bold|black|heavy|demi|-bd|cmbx|-medi(?:ital)?$/i;
const ITALIC = /ital|obli|-it\b|cmti/i;
const USUAL_SCALE = 0.001;

/** A document's fonts, by the ids that pdf.js gives them. */
export class Fonts {
  readonly #known = new Map<string, Font>();

  /** A font may come after the page that uses it. */
  async load(page: PDFPageProxy, ids: Iterable<string>): Promise<void> {
    for (const id of ids) {
      if (this.#known.has(id)) continue;
      const loaded = await new Promise<LoadedFont | string | null>((resolve) => page.commonObjs.get(id, resolve));
      this.#known.set(id, fontOf(page.commonObjs, id, typeof loaded === "string" ? {} : (loaded ?? {})));
    }
  }

  get(id: string): Font | undefined {
    return this.#known.get(id);
  }
}

function fontOf(objects: PDFPageProxy["commonObjs"], id: string, loaded: LoadedFont): Font {
  const { name = "", fontMatrix, bbox, vertical = false, isType3Font } = loaded;
  const [scale = USUAL_SCALE, , , upward = USUAL_SCALE] = fontMatrix ?? [];
  const drawnHeight = Math.abs(((bbox?.[3] ?? 0) - (bbox?.[1] ?? 0)) * upward);
  const blank = new Map<string, boolean>();
  return {
    bold: BOLD.test(name),
    italic: ITALIC.test(name),
    vertical,
    scale,
    height: (size) => (isType3Font && size <= 1 && drawnHeight > 0 ? drawnHeight : 1),
    isBlank({ fontChar, unicode }) {
      const known = blank.get(fontChar);
      if (known !== undefined) return known;
      const outline = `${id}_path_${fontChar}`;
      const isBlank = /^[A-Za-z]$/.test(unicode) && objects.has(outline) && !/[LCQ]/.test(objects.get(outline));
      blank.set(fontChar, isBlank);
      return isBlank;
    },
  };
}
