import { pattern } from "../../language/pattern.ts";
import { withoutCapitals } from "./capitals.ts";
import { type Front, hasUnits } from "./front.ts";

const SPANISH_KIND = /Ley(?: Orgánica| Estatutaria)?|Real Decreto(?:-ley| Legislativo)?|Decreto|Resolución/;
/** "Ley 31/1995", "Decreto número 1377 de 2013", perhaps after the gazette's serial number. */
const SPANISH_LAW = pattern("i")`^(?:\d{3,6} )?(${SPANISH_KIND})(?: número)? (\d{1,5})(\/| de )(\d{4})(?!\d)`;

/** A Spanish or Latin American law that goes by its number and year. Its title is the line that has them. */
export function numberedLaw(front: Front): { number: string; title: string } | undefined {
  const { cover, text } = front;
  const line = cover.slice(0, 12).find((each) => SPANISH_LAW.test(each.text))?.text;
  const [, kind, number, joint = "", year] = SPANISH_LAW.exec(line ?? "") ?? [];
  if (!line || !kind || !hasUnits(front)) return undefined;
  const name = `${withoutCapitals(kind).replace(" Estatutaria", "")} ${number}${joint.toLowerCase()}${year}`;
  const subject = /^[“"]?(Por (?:medio de )?(?:la|el) cual[^\n]{5,400})/m.exec(text)?.[1];
  return { number: name, title: (subject ? `${name}. ${subject}` : line.replace(/^\d{3,6} /, "")).replace(/\.$/, "") };
}

/**
 * A statute's number in its country's series. It makes two files versions of one instrument, so it is taken only in
 * the forms that a legislature prints on the law itself, and only where the text has a law's units.
 */
export function statuteNumber(front: Front, title: string, jurisdiction: string | undefined): string | undefined {
  if (!hasUnits(front)) return undefined;
  const year = /\d{4}$/.exec(title)?.[0];
  const text = front.text.slice(0, 6000);
  const cover = front.cover.map((line) => line.text).join("\n");
  if (jurisdiction === "DE") {
    const [, part, issued, number] =
      /Bundesgesetzblatt\s+Teil (I+)\s+(\d{4})[^\n]{0,60}\s?Nr\. (\d{1,4})/.exec(text) ?? [];
    // Before 2023 one issue held several laws.
    return Number(issued) >= 2023 ? `BGBl. ${issued} ${part} Nr. ${number}` : undefined;
  }
  const law =
    jurisdiction === "US" ? /^Public Law (\d{2,3})[–-](\d{1,3})(?: \d+\w\w Congress)?$/m.exec(cover) : undefined;
  if (law) return `Public Law ${law[1]}-${law[2]}`;
  if (!year) return undefined;
  const chapter = new RegExp(`^${year} CHAPTER (\\d{1,3})$`, "m").exec(front.text)?.[1];
  if (chapter && jurisdiction === "UK") return `${year} c. ${chapter}`;
  const instrument = new RegExp(`^${year} No\\. (\\d{1,4})`, "m").exec(cover)?.[1];
  if (instrument && (jurisdiction ?? "UK") === "UK") return `SI ${year}/${instrument}`;
  const act = new RegExp(`(?:^|${year} )\\(No\\. ?(\\d{1,3}) of ${year}\\)`, "im").exec(cover)?.[1];
  if (act) return `Act No. ${act} of ${year}`;
  const notification = /^G\.S\.R\. ?(\d{1,4}) ?\(E\)/m.exec(text)?.[1];
  return notification && `G.S.R. ${notification}(E) of ${year}`;
}
