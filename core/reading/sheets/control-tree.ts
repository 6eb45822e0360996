import { plainWords } from "../block.ts";
import { controlDraft, pointDraft } from "../formats/controls.ts";
import { addChild, type Draft, draft } from "../structure/draft.ts";
import { fillControl } from "./control-words.ts";
import { type ControlEntry, entriesOf } from "./entries.ts";
import { isBelow } from "./ids.ts";
import { addRows } from "./plain-rows.ts";
import { rolesOf } from "./roles.ts";
import { type Row, textAt } from "./sheet.ts";
import type { SheetTable } from "./table.ts";

/** A division or a control that later ones may stand in. Banners have the rank -1, and controls none. */
type Open = { node: Draft; rank?: number; id?: string };

/** In characters. Longer words beside a chapter's id are a rule of its own, and make it a control. */
const LONGEST_NAME = 60;
/** "AC-2a" and "9.9.2.b" are points where the list also has AC-2 and 9.9.2. */
const LETTER_AFTER = /^(?<base>.*\d)\.?(?<letter>[a-z])(?:\.(?<digit>\d{1,2}))?$/;
/** "GOVERN (GV): The organization's…" is a heading and its words. */
const HEADING_AND_WORDS = /^(?<heading>[^:\n]{2,100})[:\n]\s*(?<words>.{60,})$/s;

/** Adds the groups and controls of a list to `root`. */
export function addControls(root: Draft, table: SheetTable): void {
  const roles = rolesOf(table);
  const controls = new Map<string, Draft>();
  const filled = new Set<Draft>();
  const open: Open[] = [];
  let loose: { rows: Row[]; parent: Draft } | undefined;

  function parentAfter(stays: (each: Open) => boolean): Draft {
    for (let last = open.at(-1); last && !stays(last); last = open.at(-1)) open.pop();
    return open.at(-1)?.node ?? root;
  }

  const parentOf = (id: string): Draft => parentAfter((each) => (each.id ? isBelow(id, each.id) : true));

  function addGroup(text: string, rank: number): void {
    const parent = parentAfter((each) => each.rank !== undefined && each.rank < rank);
    const { heading = text, words = "" } = HEADING_AND_WORDS.exec(text)?.groups ?? {};
    if (text)
      open.push({
        rank,
        node: addChild(parent, draft("division", { heading: heading.replaceAll("\n", " "), words: plainWords(words) })),
      });
  }

  function newControl(id: string): Draft {
    const node = addChild(parentOf(id), controlDraft(id));
    controls.set(id, node);
    open.push({ node, id });
    return node;
  }

  /** A point whose control has no row of its own gets an empty one, so that it is cited by its whole id. */
  function nodeFor({ id, label }: ControlEntry): Draft {
    const { base: stem = "", letter, digit } = LETTER_AFTER.exec(id.base)?.groups ?? {};
    const isPoint = controls.has(stem);
    const base = isPoint ? stem : id.base;
    const steps = [...(isPoint ? [letter, digit] : []), ...id.below, label].filter((step) => step !== undefined);
    const known = controls.get(base);
    if (steps.length === 0) return known && !filled.has(known) ? known : newControl(base);
    return steps.reduce((parent, step, at) => {
      const point = parent.children.findLast(({ number }) => number === step);
      const isRepeat = point && at === steps.length - 1 && point.words.text !== "";
      if (point && !isRepeat) return point;
      const node = addChild(parent, pointDraft(step, parent.kind));
      // A paragraph's digit would be shown as "1.", which is not how AC-2(1) is written.
      if (node.kind === "paragraph" && /^\d/.test(step) && id.printed.includes(`(${step})`)) node.label = `(${step})`;
      return node;
    }, known ?? newControl(base));
  }

  function addControl(entry: ControlEntry): void {
    const { id, level, rows } = entry;
    const isOuter = level !== roles.levels.at(-1) && roles.levels.includes(level);
    const isOnlyName = id.rest.length <= LONGEST_NAME && !id.rest.endsWith(".");
    if (
      isOuter &&
      isOnlyName &&
      level.wording === undefined &&
      level.others.length === 0 &&
      (level.title !== undefined || id.rest)
    ) {
      const heading = [id.printed, id.rest, textAt(rows[0], level.title)].filter(Boolean).join(" ");
      open.push({ id: id.printed, node: addChild(parentOf(id.printed), draft("division", { heading })) });
      return;
    }
    const node = nodeFor(entry);
    fillControl(node, entry, table.header);
    filled.add(node);
  }

  function closeLooseRows(): void {
    if (loose) addRows(loose.parent, loose.rows, table.header);
    loose = undefined;
  }

  for (const entry of entriesOf(table, roles)) {
    if (entry.is === "row") {
      loose ??= { rows: [], parent: parentAfter(({ node }) => node.kind === "division") };
      loose.rows.push(entry.row);
      continue;
    }
    closeLooseRows();
    if (entry.is === "control") addControl(entry);
    else addGroup(entry.text, entry.is === "group" ? entry.depth : -1);
  }
  closeLooseRows();
}
