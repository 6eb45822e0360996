import { withoutAccents } from "../accents.ts";

/** Forms that no suffix rule joins, each after the word that stands for it. */
const FAMILIES = `child children; person persons; pay paid payment payments payable; keep kept; hold held;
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
  resolve resolution; oblige obligation obligations obligated; woman women; breach breaches; bias biases biased;
  basis bases; appendix appendices; index indices; crisis crises; diagnosis diagnoses`;

const HEADS = new Map(
  FAMILIES.split(";").flatMap((family) => {
    const [head = "", ...forms] = family.trim().split(/\s+/);
    return forms.map((form): [string, string] => [form, head]);
  }),
);

/** Gives one form to the words that the stemmer would keep apart. */
export function beforeStemming(word: string): string {
  return (
    (HEADS.get(word) ?? withoutAccents(word))
      .replace(/(?<=.{3})iz(e[sdr]?|ing|ations?)$/, "is$1")
      .replace(/ifications?$/, "ify")
      // The stemmer cuts "encryption" shorter than "encrypt", and leaves "deletion" whole.
      .replace(/(?<=.{4}[cp]t|.{3}[eu]t)ions?$/, "ed")
      // Else "journalism" would be "journal".
      .replace(/(?<=.{5})isms?$/, "istic")
  );
}
