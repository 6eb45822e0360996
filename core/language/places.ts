import { withoutAccents } from "./accents.ts";

const COUNTRIES =
  `AD AE AF AG AL AM AO AR AT AU AZ BA BB BD BE BF BG BH BI BJ BM BN BO BR BS BT BW BY BZ CA CH CI CL CM CN CO
  CR CU CV CY CZ DE DJ DK DO DZ EC EE EG ER ES ET FI FJ FR GA GB GD GE GG GH GI GM GR GT GY HK HN HR HT HU ID IE IL IM IN IQ
  IR IS IT JE JM JO JP KE KG KH KR KW KY KZ LA LB LI LK LR LS LT LU LV LY MA MC MD ME MG MK ML MM MN MO MR MT MU MV MW MX MY
  MZ NA NE NG NI NL NO NP NZ OM PA PE PG PH PK PL PT PY QA RO RS RU RW SA SC SD SE SG SI SK SL SM SN SO SR SS SV SY SZ TD TG
  TH TJ TL TM TN TR TT TW TZ UA UG US UY UZ VE VG VN VU WS YE ZA ZM ZW`.split(/\s+/);

/** Names that Intl does not give, or gives with more words. */
const ALSO: Record<string, string> = {
  turkey: "TR",
  korea: "KR",
  "hong kong": "HK",
  macao: "MO",
  myanmar: "MM",
  "viet nam": "VN",
  "czech republic": "CZ",
  "united states of america": "US",
  "england and wales": "UK",
};

const AMERICAN_STATES =
  "AL Alabama,AK Alaska,AZ Arizona,AR Arkansas,CA California,CO Colorado,CT Connecticut,DE Delaware,FL Florida,GA Georgia,HI Hawaii,ID Idaho,IL Illinois,IN Indiana,IA Iowa,KS Kansas,KY Kentucky,LA Louisiana,ME Maine,MD Maryland,MA Massachusetts,MI Michigan,MN Minnesota,MS Mississippi,MO Missouri,MT Montana,NE Nebraska,NV Nevada,NH New Hampshire,NJ New Jersey,NM New Mexico,NY New York,NC North Carolina,ND North Dakota,OH Ohio,OK Oklahoma,OR Oregon,PA Pennsylvania,RI Rhode Island,SC South Carolina,SD South Dakota,TN Tennessee,TX Texas,UT Utah,VT Vermont,WV West Virginia,VA Virginia,WA Washington,WI Wisconsin,WY Wyoming";

const STATES = new Map(AMERICAN_STATES.split(",").map((entry) => [folded(entry.slice(3)), `US-${entry.slice(0, 2)}`]));

/** "United States of America". */
const MOST_WORDS = 4;

const countriesByLanguage = new Map<string, Map<string, string>>();

/** A place's jurisdiction tag, and how many words its name took. */
export type NamedTerritory = { tag: string; words: number };

/** The country whose name, in that language or in English, a text starts with. */
export function countryAtStart(text: string, language = "en"): NamedTerritory | undefined {
  return placeAtStart(text, countriesIn(language)) ?? placeAtStart(text, countriesIn("en"));
}

/** The state of the United States whose name a text starts with. */
export function americanStateAtStart(text: string): NamedTerritory | undefined {
  return placeAtStart(text, STATES);
}

/** The tag for the last label of a government's web address: "AU" for "au". */
export function countryOfDomain(label: string): string | undefined {
  const code = label.toUpperCase();
  return code === "UK" || COUNTRIES.includes(code) ? code : undefined;
}

function placeAtStart(text: string, places: ReadonlyMap<string, string>): NamedTerritory | undefined {
  const words = folded(text.slice(0, 60)).split(" ").slice(0, MOST_WORDS);
  for (let count = words.length; count > 0; count--) {
    const tag = places.get(words.slice(0, count).join(" "));
    if (tag) return { tag, words: count };
  }
  return undefined;
}

function countriesIn(language: string): Map<string, string> {
  const known = countriesByLanguage.get(language);
  if (known) return known;
  const names = new Intl.DisplayNames([language, "en"], { type: "region" });
  const countries = new Map(Object.entries(ALSO));
  for (const code of COUNTRIES) countries.set(folded(names.of(code) ?? code), code === "GB" ? "UK" : code);
  countriesByLanguage.set(language, countries);
  return countries;
}

function folded(text: string): string {
  return withoutAccents(text.toLowerCase().replaceAll("&", "and"))
    .replace(/\P{L}+/gu, " ")
    .trim();
}
