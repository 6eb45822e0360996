import { createRequire } from "node:module";

type Stemmer = (word: string) => string;

const PACKAGED: Record<string, string> = {
  ar: "arabic",
  bg: "bulgarian",
  da: "danish",
  de: "german",
  el: "greek",
  en: "english",
  es: "spanish",
  fi: "finnish",
  fr: "french",
  ga: "irish",
  hu: "hungarian",
  id: "indonesian",
  it: "italian",
  lt: "lithuanian",
  nl: "dutch",
  no: "norwegian",
  pt: "portuguese",
  ro: "romanian",
  ru: "russian",
  sv: "swedish",
  tr: "turkish",
  uk: "ukrainian",
};

/** Forms that no suffix rule joins, each after the word that stands for it. */
const ENGLISH_FAMILIES = `child children; person persons; pay paid payment payments payable; keep kept; hold held;
  give given gave; take taken took; make made; sell sold; buy bought; send sent; tell told; write written wrote;
  withdraw withdrawn withdrawal withdrawals; choose chosen choice choices; lose lost loss losses; steal stolen;
  comply compliance compliant; erase erasure; disclose disclosure disclosures; fail failure failures;
  liable liability liabilities; decide decision decisions; describe description descriptions; retain retention;
  store storage; receive receipt; submit submission submissions; suspend suspension; extend extension extensions;
  destroy destruction; complain complaint complaints; respond response responses; define definition definitions;
  explain explanation explanations; maintain maintenance; revoke revocation; terminate termination; analyse analysis
  analyze analyses; criterion criteria; licence license licenses licences licensed licensing; offence offense offenses;
  defence defense; behaviour behavior behaviors; labour labor; programme program programs; judgment judgement;
  fulfil fulfill fulfills fulfilled fulfilling fulfilment; register registration registrations; accurate accuracy;
  inaccurate inaccuracy inaccuracies; transmit transmission; intervene intervention; recognise recognition;
  resolve resolution; oblige obligation obligations obligated; woman women; breach breaches; bias biases biased`;

const ENGLISH_HEADS = new Map(
  ENGLISH_FAMILIES.split(";").flatMap((family) => {
    const [head = "", ...forms] = family.trim().split(/\s+/);
    return forms.map((form): [string, string] => [form, head]);
  }),
);

/** What to do to a word before its stemmer sees it. People leave accents out, so those of these languages go first. */
const PREPARATIONS: Record<string, Stemmer> = {
  en: (word) =>
    (ENGLISH_HEADS.get(word) ?? withoutAccents(word))
      .replace(/(?<=.{3})iz(e[sdr]?|ing|ations?)$/, "is$1")
      .replace(/ifications?$/, "ify")
      // Else "journalism" would be "journal".
      .replace(/(?<=.{5})isms?$/, "istic"),
  es: (word) => withoutAccents(word).replace(/cion(es)?$/, "ción"),
  fr: withoutAccents,
  it: withoutAccents,
  pt: (word) => withoutAccents(word).replace(/(cao|coes)$/, "ção"),
};

/** Loaded on first use and without waiting, so that analysing a text stays a plain function. */
export function stemmerOf(language: string): Stemmer {
  const name = Object.hasOwn(PACKAGED, language) ? PACKAGED[language] : undefined;
  if (!name) return withoutAccents;
  const { stemmer }: { stemmer: Stemmer } = createRequire(import.meta.url)(`@orama/stemmers/${name}`);
  const prepare = PREPARATIONS[language];
  // Snowball leaves "notific" of "notificar", and "notif" of "notificación".
  return (word) => withoutAccents(stemmer(prepare ? prepare(word) : word)).replace(/ific$/, "if") || word;
}

export function withoutAccents(word: string): string {
  if (!/[^ -~]/.test(word)) return word;
  return word
    .normalize("NFD")
    .replace(/[\u0300-\u036f]/g, "")
    .normalize("NFC");
}
