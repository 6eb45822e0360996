import { oneOf, pattern } from "../../language/pattern.ts";
import type { Facts } from "../document.ts";
import { withoutCapitals } from "./capitals.ts";
import type { Front } from "./front.ts";
import { placesNamedIn } from "./jurisdiction.ts";
import { ownDate } from "./own-dates.ts";

const CITATION = oneOf(
  /\[\d{4}\] (?<court>[A-Z]{2,8})(?: [A-Z][a-z]{1,4})? \d{1,5}(?: \([A-Za-z]{2,8}\))?/, // [2031] EWHC 12 (Ch)
  /\d{4} (?<unbracketed>SCC|FCA?|INSC|(?:ON|BC|AB|QC|NS|MB|SK)[A-Z]{2}) \d{1,5}/, // 2031 SCC 12
  /\d{4} (?<state>CO|IL|ME|MT|ND|OK|SD|UT|VT|WI|WY)(?: App)? \d{1,6}/, // 2031 WI 12
);
/** Alone on its line, or after a label and the parties. In a sentence it is another case's. */
const OWN_CITATION = pattern("mu")`^${oneOf(
  /(?:Neutral |Medium Neutral )?Citation[^\n]{0,110}?/, // Citation: Lamp v. Buoy,
  /CITATION[^\n]{0,110}?/,
  /(?:Hilary|Easter|Trinity|Michaelmas) Term /,
  /[^\n.]{2,70} v [^\n.]{2,70} /, // Lamp v Buoy
  "",
)}(?<citation>${CITATION})(?=$| On appeal| \(\d)`;
const COURTS: [RegExp, string][] = [
  [/^(?:UK|EW|NI|CS|EAT)/, "UK"],
  [/^IE/, "IE"],
  [/^(?:HCA|FCA|NSW|VSC|QSC|QCA|WASC|FWC)/, "AU"],
  [/^NZ/, "NZ"],
  [/^SG/, "SG"],
  [/^ZA/, "ZA"],
  [/^HK/, "HK"],
];
const AMERICAN_COURT =
  /^(?:IN THE )?(?:SUPREME COURT OF THE UNITED STATES|UNITED STATES (?:COURT OF APPEALS|DISTRICT COURT))/im;
const EUROPEAN_COURT = /^JUDGMENT OF THE (?:GENERAL )?COURT/m;
const ANY_COURT = /^(?:IN THE )?(?:[A-Z]+ ){0,3}(?:COURT|TRIBUNAL)\b[^\p{Ll}\n]*$|^CASE OF .+ v\. /mu;

const ROLE =
  /(?:First |Second )?(?:Appellant|Respondent|Complainant|Claimant|Defendant|Plaintiff|Petitioner|Applicant|Appellee)s?/;
const ROLES = pattern("gi")`[ ,.…]*\(?\b${ROLE}(?:[/\-–—]${ROLE})?\b(?:\(s\))?\)?[,.]?`;
const VERSUS = /^[-– ]*(?:v|vs|versus|and)\.?[-– ]*$/i;
const ONE_LINE =
  /^(?:CASE OF |(?:Neutral )?Citation: |Case Name: )?(\P{Ll}.{0,140}? vs?\.? \P{Ll}.{0,200}?)(?:,? \[?\d{4}\]? [A-Z].*)?$/iu;
const OTHER_PARTIES = /,? (?:(?:and|&) (?:others?|another|ors|anor)|et al)\.?/gi;
const LONGEST_NAME = 60;
/** The heading of a judgment, before its reasons cite other cases. */
const HEADING_LINES = 30;

export function judgment(front: Front): Partial<Facts> | undefined {
  const heading = front.lines.slice(0, HEADING_LINES).map(({ text }) => text);
  const top = [...heading, ...front.rows.slice(0, 3)].join("\n").slice(0, 2500);
  const { citation, court = "", unbracketed, state } = OWN_CITATION.exec(top)?.groups ?? {};
  const [isAmerican, isEuropean] = [AMERICAN_COURT.test(top), EUROPEAN_COURT.test(front.text)];
  const parties = citation || isAmerican || isEuropean || ANY_COURT.test(top) ? partiesOf(front, heading) : undefined;
  if (!citation && !isEuropean && !isAmerican && !parties) return undefined;
  // A note on a case gives its citation too, but no court or bench as a heading.
  const isNote = /^(?:press summary|case (?:note|summary|comment)|summary of)/im.test(heading.slice(0, 6).join("\n"));
  const caseNumber = isEuropean ? /In (?:Joined )?Cases? ([CT][-‑]\d{1,4}\/\d\d)/.exec(front.text)?.[1] : undefined;
  const short = parties?.replace(OTHER_PARTIES, "").replace(/,? (?:Pty )?(?:Ltd|Limited|plc|Inc|LLC)\b\.?/gi, "");
  const courts = heading.filter(
    (text) => /court|tribunal/i.test(text) && text.length < 80 && !/ v\.? |appeal from/i.test(text),
  );
  const byCourt = unbracketed ? (unbracketed === "INSC" ? "IN" : "CA") : COURTS.find(([name]) => name.test(court))?.[1];
  if (isNote) return { title: parties && `Summary of ${parties}`, type: "guidance", jurisdiction: byCourt };
  return {
    title: parties ?? citation,
    shortName: citation ?? caseNumber ?? (short && short.length <= LONGEST_NAME ? short : undefined),
    aliases: parties && short ? [parties, short] : [],
    officialNumber: citation ?? (caseNumber && `Case ${caseNumber}`),
    type: "judgment",
    jurisdiction:
      byCourt ??
      (state && `US-${state}`) ??
      (isAmerican ? "US" : isEuropean ? "EU" : placesNamedIn(courts, front.language)[0]),
    date: deliveryDate(front, heading),
  };
}

function partiesOf(front: Front, heading: readonly string[]): string | undefined {
  const texts = heading.map((text, at) => (/ v\.?$/.test(text) ? `${text} ${heading[at + 1] ?? ""}` : text));
  const isCaseName = (text: string): boolean =>
    text.length < 300 && !/^See |^\d+\. |\d U\. ?S\. \d|appeal from/i.test(text);
  const named = [...texts, ...front.heads, front.fileTitle ?? ""]
    .filter(isCaseName)
    .map((text) => ONE_LINE.exec(text.replace(ROLES, ""))?.[1])
    .find((text) => text && !/ (?:is|was|that|held) /.test(text));
  const sides = named?.split(/ (vs?\.?) /i, 3) ?? sidesOf(heading);
  const [first, joint = "v", second] = sides.map((side, at) =>
    at === 1 ? side.toLowerCase() : withoutCapitals(side, front),
  );
  return first && second ? `${first} ${joint} ${second}` : undefined;
}

/** Parties that are set one under the other, with "- and -" or "v." between them. */
function sidesOf(heading: readonly string[]): string[] {
  const names = heading
    .map((text) =>
      text
        .replace(ROLES, "")
        .replace(/^\(1\) |,$/g, "")
        .trim(),
    )
    .filter(Boolean);
  const at = names.findIndex((text) => VERSUS.test(text));
  const first = names.slice(0, Math.max(at, 0)).findLast((text) => !/^\(\d+\)/.test(text));
  const second = names[at + 1];
  return first && second && first.length + second.length < 200 ? [first, "v", second] : [];
}

function deliveryDate(front: Front, heading: readonly string[]): string | undefined {
  // One line may give both days: "Argued March 1, 2031—Decided June 4, 2031".
  const parts = heading
    .flatMap((text) => text.split(/—|(?= (?:Decided|Date of Judgment|Judgment|Delivered)\b)/))
    .map((text) => text.trim());
  const cover = parts.map((text) => ({
    text: text.replace(/^Judgment(?: date)?:/i, "Date:"),
    size: 1,
    prominent: false,
    role: "detail" as const,
  }));
  return ownDate({ ...front, cover }, "", "judgment");
}
