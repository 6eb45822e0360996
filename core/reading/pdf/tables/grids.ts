import { chunkWhile } from "../../tally.ts";
import type { Area } from "../ink/ink.ts";
import { around } from "../ink/paths.ts";

/** A ruled table on a page: the box around it, and its lines. */
export type Grid = Area & { levels: Area[]; uprights: Area[] };

/** In points. Lines that come this near are taken to meet. */
const TOUCH = 3;

/** The groups of lines that cross each other, and have one upright line at least between their sides. */
export function findGrids(rules: readonly Area[]): Grid[] {
  const isLevel = ({ left, right, top, bottom }: Area): boolean => right - left > bottom - top;
  const uprights = joined(rules.filter((rule) => !isLevel(rule)).map(flipped)).map(flipped);
  if (uprights.length === 0) return [];
  const levels = joined(rules.filter(isLevel));
  let grids: Grid[] = [];
  for (const upright of uprights) {
    const met = levels.filter((level) => touches(level, upright));
    if (met.length < 2) continue;
    const sharing = grids.filter((grid) => grid.levels.some((level) => met.includes(level)));
    const own = {
      levels: [...new Set([...met, ...sharing.flatMap((grid) => grid.levels)])],
      uprights: [upright, ...sharing.flatMap((grid) => grid.uprights)],
    };
    grids = [
      ...grids.filter((grid) => !sharing.includes(grid)),
      { ...[...own.levels, ...own.uprights].reduce(around), ...own },
    ];
  }
  return grids.filter(({ left, right, uprights: own }) =>
    own.some((line) => line.left > left + 3 * TOUCH && line.right < right - 3 * TOUCH),
  );
}

/** The cell of a grid that holds a point. A merged cell is simply one with fewer lines through it. */
export function cellAround(grid: Grid, x: number, y: number): Area {
  const cell = { left: grid.left, top: grid.top, right: grid.right, bottom: grid.bottom };
  for (const { left, right, top } of grid.levels) {
    if (x < left || x > right) continue;
    if (top <= y) cell.top = Math.max(cell.top, top);
    else cell.bottom = Math.min(cell.bottom, top);
  }
  for (const { left, top, bottom } of grid.uprights) {
    if (y < top || y > bottom) continue;
    if (left <= x) cell.left = Math.max(cell.left, left);
    else cell.right = Math.min(cell.right, left);
  }
  return cell;
}

/** Level lines, with those that go on from each other made one. Each cell's border is often drawn by itself. */
function joined(lines: readonly Area[]): Area[] {
  const inLine = chunkWhile(
    lines.toSorted((a, b) => a.top - b.top),
    (line, last) => line.top - last.top < TOUCH / 2,
  );
  return inLine.flatMap((parts) => {
    const whole: Area[] = [];
    for (const part of parts.sort((a, b) => a.left - b.left)) {
      const last = whole.at(-1);
      if (last && part.left <= last.right + TOUCH) whole[whole.length - 1] = around(last, part);
      else whole.push(part);
    }
    return whole;
  });
}

function flipped({ left, top, right, bottom }: Area): Area {
  return { left: top, top: left, right: bottom, bottom: right };
}

function touches(a: Area, b: Area): boolean {
  return (
    a.left <= b.right + TOUCH && b.left <= a.right + TOUCH && a.top <= b.bottom + TOUCH && b.top <= a.bottom + TOUCH
  );
}
