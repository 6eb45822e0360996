import type { Font, FontGlyph, Fonts } from "./fonts.ts";
import type { Area, Ink, Pen } from "./ink.ts";
import { areaOf, IDENTITY, isRule, type Matrix, partsOfPath, times } from "./paths.ts";
import { pdfjs } from "./pdfjs.ts";

const { OPS } = pdfjs;

/** The part of PDF's graphics state that bears on text and lines. A colour is kept as its paleness. */
type State = {
  matrix: Matrix;
  font?: Font;
  size: number;
  letterSpace: number;
  wordSpace: number;
  stretch: number;
  leading: number;
  rise: number;
  mode: number;
  fill: number;
  stroke: number;
  opacity: number;
  /** Nothing shows to the left or the right of these. */
  clip: Pick<Area, "left" | "right">;
};

/** What each operator of pdf.js is given, by the name that it has here. */
type Numbers = [number, number, number, number, number, number];
type PathArguments = [paint: number, steps: [ArrayLike<number> | null], bounds: ArrayLike<number> | null];

/** Text rendering modes. */
const [STROKED, FILLED_AND_STROKED, UNPAINTED] = [1, 2, 3];
const STROKES = new Set([OPS.stroke, OPS.closeStroke, OPS.fillStroke, OPS.eoFillStroke, OPS.closeFillStroke]);
const FILLS = new Set([OPS.fill, OPS.eoFill, OPS.fillStroke, OPS.eoFillStroke, OPS.closeFillStroke]);
const TELLING_TAG = /^(?:H[1-6]?|Artifact|TOCI?)$/;
/** Paler than this cannot be seen on white paper. */
export const WHITE = 0.97;
/** A map or a chart draws more lines than any table has. */
const MOST_RULES = 4000;
/** A space that is scaled to this many points a side is a picture's, since nothing else is drawn in a unit square. */
const PICTURE_SIDE = 60;

/** Follows a page's drawing operators as a canvas would, and keeps what they put on the page. */
export class Painter {
  readonly ink: Ink = { glyphs: [], layered: "", rules: [], grounds: [], pictured: 0, shapes: 0 };
  readonly #page: { matrix: Matrix; area: number };
  readonly #fonts: Fonts;
  readonly #isShown: (layer: unknown) => boolean;
  readonly #saved: State[] = [];
  /** The marked content that is open, each entry with what it inherits. */
  readonly #marks: { tag?: string; hidden: boolean }[] = [];
  #state: State;
  #line: Matrix = IDENTITY;
  #text: Matrix = IDENTITY;
  #annotation: Pen["annotation"];
  /** The next path limits what is drawn after it. */
  #clips = false;

  constructor(page: { matrix: Matrix; area: number }, fonts: Fonts, isShown: (layer: unknown) => boolean) {
    this.#page = page;
    this.#fonts = fonts;
    this.#isShown = isShown;
    this.#state = startingState(page.matrix);
  }

  follow(operator: number, given: unknown): void {
    if (operator === OPS.showText) this.#show((given as [(FontGlyph | number)[]])[0]);
    else if (operator === OPS.clip || operator === OPS.eoClip) this.#clips = true;
    else if (operator === OPS.constructPath) {
      this.#paint(given as PathArguments);
      if (this.#clips) this.#clipTo(given as PathArguments);
    } else if (!this.#setText(operator, given)) this.#setGraphics(operator, given);
  }

  #setText(operator: number, given: unknown): boolean {
    const state = this.#state;
    const [first, second] = (given ?? []) as Numbers;
    if (operator === OPS.setTextMatrix) this.#startLine(times(IDENTITY, (given as [Numbers])[0]));
    else if (operator === OPS.beginText) this.#startLine(IDENTITY);
    else if (operator === OPS.moveText || operator === OPS.setLeadingMoveText) {
      if (operator === OPS.setLeadingMoveText) state.leading = -second;
      this.#startLine(times(this.#line, [1, 0, 0, 1, first, second]));
    } else if (operator === OPS.nextLine) this.#startLine(times(this.#line, [1, 0, 0, 1, 0, -state.leading]));
    else if (operator === OPS.setFont) this.#setFont(given as [string, number]);
    else if (operator === OPS.setCharSpacing) state.letterSpace = first;
    else if (operator === OPS.setWordSpacing) state.wordSpace = first;
    else if (operator === OPS.setHScale) state.stretch = first / 100;
    else if (operator === OPS.setLeading) state.leading = first;
    else if (operator === OPS.setTextRise) state.rise = first;
    else if (operator === OPS.setTextRenderingMode) state.mode = first & 3;
    else return false;
    return true;
  }

  #setGraphics(operator: number, given: unknown): void {
    const state = this.#state;
    if (operator === OPS.save) this.#saved.push({ ...state });
    else if (operator === OPS.restore || operator === OPS.paintFormXObjectEnd) this.#restore();
    else if (operator === OPS.transform) state.matrix = times(state.matrix, given as Numbers);
    else if (operator === OPS.paintFormXObjectBegin) {
      this.#saved.push({ ...state });
      state.matrix = times(state.matrix, (given as [Numbers | null])[0] ?? IDENTITY);
    } else if (operator === OPS.setFillRGBColor) state.fill = palenessOf((given as [string])[0]);
    else if (operator === OPS.setStrokeRGBColor) state.stroke = palenessOf((given as [string])[0]);
    else if (operator === OPS.setFillColorN) state.fill = 0;
    else if (operator === OPS.shadingFill) this.ink.grounds.push(areaOf(IDENTITY, 0, 0, 1e5, 1e5));
    else if (operator === OPS.setGState) {
      for (const [key, value] of (given as [[string, unknown][]])[0]) {
        if (key === "ca") state.opacity = Number(value);
        if (key === "Font") this.#setFont(value as [string, number]);
      }
    } else if (operator === OPS.beginMarkedContent || operator === OPS.beginMarkedContentProps) {
      this.#mark(given as [string | { name: string }, unknown]);
    } else if (operator === OPS.endMarkedContent) this.#marks.pop();
    else if (operator === OPS.beginAnnotation) {
      const [id, [x1, y1, x2, y2], placed, own] = given as [string, Numbers, Numbers, Numbers];
      this.#annotation = { id, area: areaOf(this.#page.matrix, x1, y1, x2, y2) };
      this.#state = startingState(times(times(this.#page.matrix, placed), own));
      this.#marks.length = 0;
    }
  }

  #startLine(matrix: Matrix): void {
    this.#line = matrix;
    this.#text = matrix;
  }

  #setFont([id, size]: [string, number]): void {
    this.#state.font = this.#fonts.get(id);
    this.#state.size = size;
  }

  #mark([name, properties]: [string | { name: string }, unknown]): void {
    const tag = typeof name === "string" ? name : name?.name;
    const outer = this.#marks.at(-1);
    const hidden = Boolean(outer?.hidden) || (tag === "OC" && !this.#isShown(properties));
    this.#marks.push({ tag: TELLING_TAG.test(tag) ? tag : outer?.tag, hidden });
  }

  /** Pictures are never decoded, so pdf.js leaves them out. The space that was set up for one still shows it. */
  #restore(): void {
    const { matrix } = this.#state;
    const area = areaOf(matrix, 0, 0, 1, 1);
    const [width, height] = [area.right - area.left, area.bottom - area.top];
    if (Math.max(width, height) > PICTURE_SIDE) {
      this.ink.grounds.push(area);
      this.ink.pictured = Math.max(this.ink.pictured, (width * height) / this.#page.area);
    }
    this.#state = this.#saved.pop() ?? this.#state;
  }

  #show(glyphs: readonly (FontGlyph | number)[]): void {
    const { font, size, letterSpace, wordSpace, stretch, rise, matrix } = this.#state;
    if (!font) return;
    const [a, b, c, d, e, f] = times(matrix, this.#text);
    // One unit along the line, on the page.
    const [alongX, alongY] = font.vertical ? [-c, -d] : [a * stretch, b * stretch];
    const length = Math.hypot(alongX, alongY);
    const pen = this.#pen(font, Math.sign(size) * alongX, Math.sign(size) * alongY, [a, b, c, d]);
    const isKept = !this.#marks.at(-1)?.hidden && pen.size > 0 && Number.isFinite(pen.size + length + e + f);
    const [startX, startY] = [e + c * rise, f + d * rise];
    let along = 0;
    for (const glyph of glyphs) {
      if (typeof glyph === "number") {
        along += ((font.vertical ? glyph : -glyph) * size) / 1000;
        continue;
      }
      const advance = (font.vertical ? -(glyph.vmetric?.[0] ?? -glyph.width) : glyph.width) * font.scale * size;
      if (isKept) {
        const text = pen.paleness < WHITE && font.isBlank(glyph) ? " " : glyph.unicode;
        const [x, y] = [startX + alongX * along, startY + alongY * along];
        this.ink.glyphs.push({ text, x, y, width: Math.abs(advance) * length, pen });
      } else if (this.#marks.at(-1)?.hidden) this.ink.layered += glyph.unicode;
      along += advance + (font.vertical ? -1 : 1) * (letterSpace + (glyph.isSpace ? wordSpace : 0));
    }
    this.#text = times(this.#text, font.vertical ? [1, 0, 0, 1, 0, -along] : [1, 0, 0, 1, along * stretch, 0]);
  }

  #pen(font: Font, alongX: number, alongY: number, [a = 0, b = 0, c = 0, d = 0]: number[]): Pen {
    const { size, mode, fill, stroke, opacity } = this.#state;
    const quarters = Math.atan2(-alongY, alongX) / (Math.PI / 2);
    const width = Math.hypot(a, b);
    const height = Math.abs(a * d - b * c) / width;
    const slant = Math.abs(a * c + b * d) / (width * height);
    const colour = mode === STROKED ? stroke : mode === FILLED_AND_STROKED ? Math.min(fill, stroke) : fill;
    return {
      size: Math.round(Math.abs(size) * font.height(size) * height * 1000) / 1000,
      // A font with no bold or italic of its own is thickened by a stroke, or leant over.
      bold: font.bold || mode === FILLED_AND_STROKED,
      italic: font.italic || slant > 0.15,
      direction: Math.abs(quarters - Math.round(quarters)) > 0.1 ? -1 : (Math.round(quarters) + 4) % 4,
      paleness: mode === UNPAINTED ? 1 : 1 - (1 - colour) * opacity,
      tag: this.#marks.at(-1)?.tag,
      annotation: this.#annotation,
    };
  }

  #paint([paint, [steps], bounds]: PathArguments): void {
    const { matrix, fill, stroke, clip } = this.#state;
    const { ink } = this;
    const [isStroked, isFilled] = [STROKES.has(paint) && stroke < WHITE, FILLS.has(paint) && fill < WHITE];
    if (!steps || !bounds || !(isStroked || isFilled) || this.#marks.at(-1)?.hidden) return;
    ink.shapes++;
    const whole = areaOf(matrix, bounds[0] ?? 0, bounds[1] ?? 0, bounds[2] ?? 0, bounds[3] ?? 0);
    if (!isRule(whole) || isStroked) ink.grounds.push(whole);
    if (ink.rules.length > MOST_RULES) return;
    const { sides, boxes } = partsOfPath(steps, matrix);
    for (const area of isStroked ? sides : boxes) {
      // Some programs strike one word by drawing a line across the page, and clipping it to that word.
      const [left, right] = [Math.max(area.left, clip.left), Math.min(area.right, clip.right)];
      const shown = area.right - area.left > area.bottom - area.top ? { ...area, left, right } : area;
      if (shown.left <= shown.right && isRule(shown)) ink.rules.push(shown);
    }
  }

  #clipTo([, , bounds]: PathArguments): void {
    this.#clips = false;
    if (!bounds) return;
    const { matrix, clip } = this.#state;
    const { left, right } = areaOf(matrix, bounds[0] ?? 0, bounds[1] ?? 0, bounds[2] ?? 0, bounds[3] ?? 0);
    this.#state.clip = { left: Math.max(left, clip.left), right: Math.min(right, clip.right) };
  }
}

function startingState(matrix: Matrix): State {
  const text = { size: 0, letterSpace: 0, wordSpace: 0, stretch: 1, leading: 0, rise: 0, mode: 0 };
  return { matrix, ...text, fill: 0, stroke: 0, opacity: 1, clip: { left: -Infinity, right: Infinity } };
}

/** Of a colour such as "#c0c0c0". Its darkest channel counts for half, since pure yellow is pale and still seen. */
function palenessOf(colour: string): number {
  const value = Number.parseInt(colour.slice(1), 16);
  const channels = [value >> 16, (value >> 8) & 255, value & 255];
  return (Math.min(...channels) + channels.reduce((sum, channel) => sum + channel, 0) / 3) / 510;
}
