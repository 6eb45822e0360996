import type { Area } from "./ink.ts";

/** As in PDF: a point goes to (a·x + c·y + e, b·x + d·y + f). */
export type Matrix = readonly [a: number, b: number, c: number, d: number, e: number, f: number];

export const IDENTITY: Matrix = [1, 0, 0, 1, 0, 0];

/** `inner` first, then `outer`. */
export function times([a, b, c, d, e, f]: Matrix, inner: ArrayLike<number>): Matrix {
  const [g = 1, h = 0, i = 0, j = 1, k = 0, l = 0] = [inner[0], inner[1], inner[2], inner[3], inner[4], inner[5]];
  return [a * g + c * h, b * g + d * h, a * i + c * j, b * i + d * j, a * k + c * l + e, b * k + d * l + f];
}

/** The upright box around two opposite corners. */
export function areaOf([a, b, c, d, e, f]: Matrix, x1: number, y1: number, x2: number, y2: number): Area {
  const [xa, ya, xb, yb] = [a * x1 + c * y1 + e, b * x1 + d * y1 + f, a * x2 + c * y2 + e, b * x2 + d * y2 + f];
  return { left: Math.min(xa, xb), top: Math.min(ya, yb), right: Math.max(xa, xb), bottom: Math.max(ya, yb) };
}

/** How pdf.js packs a path: each step's code, then its coordinates. */
const [MOVE, LINE, CURVE] = [0, 1, 2];
/** In points. A filled box that is no thicker is a line, and a line that is no longer is a dot. */
const THICKEST_RULE = 2.5;
const SHORTEST_RULE = 3;

export function isRule({ left, top, right, bottom }: Area): boolean {
  const [width, height] = [right - left, bottom - top];
  return Math.min(width, height) <= THICKEST_RULE && Math.max(width, height) >= SHORTEST_RULE;
}

/** A path's straight sides, and the box around each of its shapes that has no curve. */
export function partsOfPath(steps: ArrayLike<number>, matrix: Matrix): { sides: Area[]; boxes: Area[] } {
  const sides: Area[] = [];
  const boxes: Area[] = [];
  let [x, y, startX, startY] = [0, 0, 0, 0];
  let box: Area | undefined;
  let isCurved = false;
  const lineTo = (toX: number, toY: number): void => {
    const side = areaOf(matrix, x, y, toX, toY);
    sides.push(side);
    box = box ? around(box, side) : side;
    [x, y] = [toX, toY];
  };
  const endShape = (): void => {
    if (box && !isCurved) boxes.push(box);
    [box, isCurved] = [undefined, false];
  };
  for (let at = 0; at < steps.length; ) {
    const step = steps[at++];
    if (step === MOVE) {
      endShape();
      [x, y] = [steps[at++] ?? 0, steps[at++] ?? 0];
      [startX, startY] = [x, y];
    } else if (step === LINE) lineTo(steps[at++] ?? 0, steps[at++] ?? 0);
    else if (step === CURVE) {
      [x, y, isCurved] = [steps[at + 4] ?? 0, steps[at + 5] ?? 0, true];
      at += 6;
    } else lineTo(startX, startY);
  }
  endShape();
  return { sides, boxes };
}

export function around(a: Area, b: Area): Area {
  return {
    left: Math.min(a.left, b.left),
    top: Math.min(a.top, b.top),
    right: Math.max(a.right, b.right),
    bottom: Math.max(a.bottom, b.bottom),
  };
}
