import { firstDate, isoDate } from "../../language/dates.ts";
import type { Facts } from "../document.ts";
import { type Front, runOfLines } from "./front.ts";
import { bracketedNames, shortForms, withoutCapitals, withoutYear } from "./names.ts";

type Found = Partial<Facts> | undefined;

const NEUTRAL_CITATION =
  /^(?:Neutral Citation[^[\n]{0,12}|(?:Hilary|Easter|Trinity|Michaelmas) Term )?(\[\d{4}\] ([A-Z]{2,6})(?: [A-Z][a-z]{1,4})? \d{1,5}(?: \([A-Za-z]{2,8}\))?)(?=$| On appeal)/m;
const COURTS: [RegExp, string][] = [
  [/^(?:UK|EW|NI|CS|EAT)/, "UK"],
  [/^IE/, "IE"],
  [/^(?:HCA|FCA|NSW|VSC)/, "AU"],
  [/^NZ/, "NZ"],
  [/^SG/, "SG"],
  [/^ZA/, "ZA"],
];

export function judgment({ lines, text }: Front): Found {
  const [, citation, court = ""] = NEUTRAL_CITATION.exec(text.slice(0, 1200)) ?? [];
  const isAmerican =
    /^SUPREME COURT OF THE UNITED STATES|^(?:IN THE )?UNITED STATES (?:COURT OF APPEALS|DISTRICT COURT)/m.test(text);
  const isEuropean = /^JUDGMENT OF THE (?:GENERAL )?COURT/m.test(text);
  if (!citation && !isAmerican && !isEuropean) return undefined;
  const at = lines.findIndex(
    (line) => line.text.length < 300 && /\S v\.?(?: \S|$)/.test(line.text) && !/^See |\d U\. ?S\. \d/.test(line.text),
  );
  const named = lines[at]?.text.endsWith(" v.")
    ? `${lines[at]?.text} ${lines[at + 1]?.text ?? ""}`
    : runOfLines(lines, at);
  const parties = at < 0 ? undefined : named.replace(/ \((?:Appellant|Respondent|Claimant|Defendant)s?\)/g, "");
  const caseNumber = isEuropean ? /In (?:Joined )?Cases? ([CT]-\d{1,4}\/\d\d)/.exec(text)?.[1] : undefined;
  const given = /(?:GIVEN ON|[Hh]anded down(?: on)?|Decided|Date:)\s([^\n]{8,40})/.exec(text)?.[1];
  return {
    title: parties ? withoutCapitals(parties.replace(" v. ", " V ")).replace(" V ", " v. ") : citation,
    shortName: citation ?? caseNumber,
    aliases: parties ? [parties] : [],
    officialNumber: citation ?? (caseNumber && `Case ${caseNumber}`),
    type: "judgment",
    jurisdiction: citation ? COURTS.find(([pattern]) => pattern.test(court))?.[1] : isAmerican ? "US" : "EU",
    date: firstDate(given ?? "") ?? firstDate(text.slice(0, 1500)),
  };
}

const SHORT_TITLE =
  /(?:This Act|These [Rr]ules|These Regulations|This Order) may be (?:called|cited as) (?:the )?[“‘]{0,2}(\p{Lu}[^.\n]{3,150}? \d{4})/u;
const TITLE_LINE =
  /^(?:The |THE )?(\p{Lu}[^\n.:]{3,120} (?:Act|ACT|Rules|RULES|Regulations|REGULATIONS|Order),?(?: of| OF)? \d{4})$/mu;

/** Acts and the rules made under them, in the UK, India, the US and wherever a short title ends in its year. */
export function shortTitled({ text, kinds }: Front): Found {
  const printed = TITLE_LINE.exec(text.slice(0, 2500))?.[1] ?? SHORT_TITLE.exec(text)?.[1];
  if (
    !printed ||
    !hasUnits(kinds) ||
    /impact assessment|^guidance|explanatory (?:notes|memorandum)$/im.test(text.slice(0, 600))
  )
    return undefined;
  const title = withoutCapitals(printed);
  const year = title.slice(-4);
  const jurisdiction = /GAZETTE OF INDIA|Republic of India|New Delhi/i.test(text)
    ? "IN"
    : /(?:Queen|King)’s most Excellent|^STATUTORY INSTRUMENTS|ELIZABETH II|CHARLES III/m.test(text)
      ? "UK"
      : americanPlace(text);
  const chapter = jurisdiction === "UK" ? /^\d{4} CHAPTER (\d{1,3})$/m.exec(text)?.[1] : undefined;
  const instrument = /^(\d{4}) No\. (\d{1,4})/m.exec(text);
  const indian = /^\((?:NO|No)\. ?(\d{1,3}) (?:OF|of) \d{4}\)/m.exec(text)?.[1];
  const notification = /G\.S\.R\. ?(\d{1,4}) ?\(E\)/.exec(text)?.[1];
  const effective = /effective (\d\d)\/(\d\d)\/(\d{4})/.exec(text.slice(0, 600));
  const [initials, ...forms] = shortForms(title);
  const isAct = /\bAct\b[^()]*$/.test(title);
  return {
    title,
    shortName: jurisdiction?.startsWith("US") && initials ? initials : withoutYear(title),
    aliases: [
      title,
      withoutYear(title),
      ...forms.filter((form) => form.indexOf(" ") > 2),
      ...(initials && isAct ? [initials] : []),
    ],
    officialNumber:
      (chapter && `${year} c. ${chapter}`) ||
      (instrument && `SI ${instrument[1]}/${instrument[2]}`) ||
      (indian && `Act No. ${indian} of ${year}`) ||
      (notification && `G.S.R. ${notification}(E) of ${year}`) ||
      undefined,
    type: isAct ? "act" : /Rules/.test(title) ? "rules" : "regulation",
    jurisdiction,
    date: firstDate(/\[\d{1,2}\w\w [^\]]{8,20}\]|(?:New Delhi,|^Made)[^\n]{8,50}/m.exec(text)?.[0] ?? ""),
    from: effective && jurisdiction?.startsWith("US") ? isoDate(effective[3], effective[1], effective[2]) : undefined,
  };
}

const STATES =
  "AL Alabama,AK Alaska,AZ Arizona,AR Arkansas,CA California,CO Colorado,CT Connecticut,DE Delaware,FL Florida,GA Georgia,HI Hawaii,ID Idaho,IL Illinois,IN Indiana,IA Iowa,KS Kansas,KY Kentucky,LA Louisiana,ME Maine,MD Maryland,MA Massachusetts,MI Michigan,MN Minnesota,MS Mississippi,MO Missouri,MT Montana,NE Nebraska,NV Nevada,NH New Hampshire,NJ New Jersey,NM New Mexico,NY New York,NC North Carolina,ND North Dakota,OH Ohio,OK Oklahoma,OR Oregon,PA Pennsylvania,RI Rhode Island,SC South Carolina,SD South Dakota,TN Tennessee,TX Texas,UT Utah,VT Vermont,WV West Virginia,VA Virginia,WA Washington,WI Wisconsin,WY Wyoming".split(
    ",",
  );

export function americanPlace(text: string): string | undefined {
  if (/\d CFR\b|Code of Federal Regulations|Public Law \d|United States Code|in Congress assembled/i.test(text))
    return "US";
  const start = text.slice(0, 400).toLowerCase();
  const state = STATES.find((entry) => new RegExp(`\\b${entry.slice(3).toLowerCase()}\\b`).test(start));
  return state && `US-${state.slice(0, 2)}`;
}

export function federalRegulations({ lines, text }: Front): Found {
  const cited =
    /^(\d{1,2}) CFR ((?:Parts?|Ch\.) [^\n(]{1,40})/m.exec(text.slice(0, 1500)) ??
    /(\d{1,2}) CFR (Ch\. [IVXL]+)/.exec(text.slice(0, 1500));
  if (!cited) return undefined;
  const part = /^Part (\d+)\b/.exec(cited[2] ?? "")?.[1];
  return {
    title: /^PART \d/.test(lines[0]?.text ?? "") ? withoutCapitals(`${cited[1]} CFR ${lines[0]?.text}`) : undefined,
    aliases: [`${cited[1]} CFR`, ...(part ? [`${cited[1]} CFR ${part}`] : [])],
    officialNumber: part && `${cited[1]} CFR Part ${part}`,
    type: "regulation",
    jurisdiction: "US",
    from: firstDate(/amended through[^\n]{8,30}|Revised as of[^\n]{8,30}/i.exec(text)?.[0] ?? ""),
  };
}

const SPANISH_LAW =
  /^(?:\d{3,6} )?((Ley(?: Orgánica| Estatutaria)?|Real Decreto(?:-ley| Legislativo)?|Decreto|Resolución)(?: número)? (\d{1,5})(\/| de )(\d{4}))(?!\d)/i;

export function spanishLaw({ lines, text, kinds }: Front): Found {
  const line = lines.slice(0, 12).find((each) => SPANISH_LAW.test(each.text))?.text;
  const [, , kind, number, joint = "", year] = SPANISH_LAW.exec(line ?? "") ?? [];
  if (!line || !kind || !hasUnits(kinds)) return undefined;
  const name = `${withoutCapitals(kind).replace(" Estatutaria", "")} ${number}${joint.toLowerCase()}${year}`;
  const subject = /^[“"]?(Por (?:medio de )?(?:la|el) cual[^\n]{5,400})/m.exec(text)?.[1];
  const title = (subject ? `${name}. ${subject}` : line.replace(/^\d{3,6} /, "")).replace(/\.$/, "");
  const [, day, month] = /, de (\d{1,2}) de (\p{L}+)/u.exec(line) ?? [];
  const [, bracketedMonth, bracketedDay] = /^\((\p{L}+) (\d{1,2})\)$/mu.exec(text) ?? [];
  const regulated = /(?:regula|aprueba) (?:el|la) (\p{Lu}\p{L}+(?: (?:de |del )?\p{Lu}\p{L}+){2,5})$/u.exec(title)?.[1];
  return {
    title,
    shortName: name,
    aliases: regulated ? [regulated, ...shortForms(regulated)] : [],
    officialNumber: name,
    type: /^ley/i.test(kind) ? "act" : "regulation",
    jurisdiction: /COLOMBIA/i.test(text) ? "CO" : joint === "/" ? "ES" : undefined,
    date: firstDate(`${day ?? bracketedDay} ${month ?? bracketedMonth} ${year}`),
  };
}

export function germanLaw({ lines, text, kinds }: Front): Found {
  const at = lines
    .slice(0, 15)
    .findIndex((line) =>
      /^(?:\p{Lu}\p{L}+s? )?(?:Gesetz|Verordnung)\b|^\p{Lu}[\p{L}-]+(?:gesetz|verordnung)(?: \(|$)/u.test(line.text),
    );
  if (at < 0 || !hasUnits(kinds)) return undefined;
  const title = runOfLines(lines, at).replace(/[*,¹²³ ]{1,6}$/, "");
  const names = bracketedNames(title);
  const issue = /Bundesgesetzblatt\s+Teil (I+)\s+(\d{4})[^\n]{0,60}\s?Nr\. (\d{1,4})/.exec(text);
  return {
    title,
    shortName: names.at(-1),
    aliases: names,
    officialNumber: issue && Number(issue[2]) >= 2023 ? `BGBl. ${issue[2]} ${issue[1]} Nr. ${issue[3]}` : undefined,
    type: /verordnung/i.test(title.split(" ", 2).join(" ")) ? "regulation" : "act",
    jurisdiction: /Republik Österreich/.test(text)
      ? "AT"
      : /Bundestag|Bundesgesetzblatt|BGBl/.test(text)
        ? "DE"
        : undefined,
    date: firstDate(/^[Vv]om \d[^\n]{8,20}/m.exec(text)?.[0] ?? ""),
  };
}

function hasUnits(kinds: Set<string>): boolean {
  return kinds.has("article") || kinds.has("section") || kinds.has("rule");
}
