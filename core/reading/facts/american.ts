import { firstDate } from "../../language/dates.ts";
import type { Facts } from "../document.ts";
import { withoutCapitals } from "./capitals.ts";
import type { Front } from "./front.ts";

const REGISTER_HEAD = /^(?:(\d{1,6}) )?Federal Register ?\/ ?Vol\. (\d{1,3}), No\. \d+ ?\/ ?([^/]+)\/[^\d]*(\d{1,6})?$/;
const REGISTER_ONLINE = /Federal Register Volume (\d{1,3}), Number \d+ \(([^)]+)\)[\s\S]{0,80}?\[Pages? (\d{1,6})/;
const CODE = /^(\d{1,2}) CFR ((?:Parts?|Ch\.) [^\n(]{1,40})/;

/** A rule or notice in the Federal Register. It prints the parts of the Code that it would change, and is not them. */
export function federalRegister(front: Front): Partial<Facts> | undefined {
  const { lines, text } = front;
  const agency = lines.findIndex((line) => /^AGENC(?:Y|IES):/.test(line.text));
  if (agency < 1 || !/Federal Register|\bCFR\b/i.test(text)) return undefined;
  const above = lines.slice(Math.max(agency - 3, 0), agency);
  const title = above
    .slice(
      above.findLastIndex(
        (line, at) => at < above.length - 1 && (!line.prominent || /^RIN |\bCFR\b|\]$|^\P{Ll}+$/u.test(line.text)),
      ) + 1,
    )
    .map((line) => line.text)
    .join(" ");
  const action = /^ACTION: ?(.{3,120}?)\.?(?: SUMMARY:.*)?$/m.exec(text)?.[1] ?? "";
  const { cited, date } = placeInRegister(front);
  return {
    title,
    shortName: cited,
    aliases: [cited?.replace("FR", "Fed. Reg."), /^RIN \d{4}[–-]\w{4}$/m.exec(text)?.[0]].filter(
      (name) => name !== undefined,
    ),
    type: /rule/i.test(action) ? "regulation" : "document",
    jurisdiction: "US",
    date,
    ...(/propos/i.test(action) &&
      !/^(?:interim |direct )?final/i.test(action) && { marked: { status: "proposed", words: action } }),
  };
}

/** Several documents can start on one page, so the citation is a name and no official number. */
function placeInRegister({ rows, text }: Front): { cited?: string; date?: string } {
  const online = REGISTER_ONLINE.exec(text);
  if (online) return { cited: `${online[1]} FR ${online[3]}`, date: firstDate(online[2] ?? "") };
  const at = rows.findIndex((row) => REGISTER_HEAD.test(row));
  const [, left, volume, day = "", right] = REGISTER_HEAD.exec(rows[at] ?? "") ?? [];
  // The first page of a section has no such head, and the last two rows are the top of the second page.
  const page = Number(left ?? right) - (at > 1 && at >= rows.length - 2 ? 1 : 0);
  return { cited: page > 0 ? `${volume} FR ${page}` : undefined, date: firstDate(day) };
}

/** A print of the Code of Federal Regulations. */
export function federalRegulations(front: Front): Partial<Facts> | undefined {
  const { cover, rows, heads, kinds, text, provisions } = front;
  const places = [...cover.slice(0, 10).map((line) => line.text), ...rows.slice(0, 3), ...heads];
  const cited =
    places.map((line) => CODE.exec(line)).find(Boolean) ?? /(\d{1,2}) CFR (Ch\. [IVXL]+)/.exec(text.slice(0, 1500));
  if (!cited) return undefined;
  const part = /^Part (\d+)\b/.exec(cited[2] ?? "")?.[1];
  const isThatPart = kinds.has("section") && provisions.some(({ number }) => number?.startsWith(`${part}.`));
  // Guidance that is headed by a part has none of its sections.
  if (part && !isThatPart) return undefined;
  const heading = part && cover.find((line) => line.text.startsWith(`PART ${part}`))?.text.replace(/^PART \d+\W*/, "");
  // Pages from a bound volume have no cover, only its running head.
  const isMidVolume = cited[2]?.startsWith("Ch.") && !cover.some(({ size }) => size > 1.3);
  const name = part && `${cited[1]} CFR Part ${part}`;
  return {
    title: heading ? `${name}: ${withoutCapitals(heading, front)}` : isMidVolume ? cited[0].trim() : undefined,
    shortName: name ?? (isMidVolume ? `${cited[1]} CFR` : undefined),
    aliases: [`${cited[1]} CFR`, ...(part ? [`${cited[1]} CFR ${part}`] : [])],
    officialNumber: name,
    type: "regulation",
    jurisdiction: "US",
  };
}
