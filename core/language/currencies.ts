import { withoutAccents } from "./accents.ts";
import { languageOf } from "./languages.ts";
import { once, wordList } from "./pattern.ts";

/** The ISO 4217 codes that some words may mean. "Francs" and "$" have several. */
export type Currencies = readonly string[];

/** Those that are known by name and sign too. Intl has hundreds more, many named by everyday words such as "mark". */
const NAMED = wordList(`EUR USD GBP CHF INR DKK SEK NOK ISK PLN CZK HUF RON TRY RUB UAH CAD AUD NZD SGD HKD JPY CNY IDR
  MYR PHP THB PKR AED SAR ILS ZAR NGN KES EGP BRL MXN ARS CLP COP`);

/** These are money only in capitals. */
const ALSO_WORDS = new Set(["TRY", "COP", "RUB", "PHP"]);

const allCodes = once(() => new Set(Intl.supportedValuesOf("currency")));

export function isCurrencyCode(capitals: string): boolean {
  return allCodes().has(capitals);
}

const namesByLanguage = new Map<string, Map<string, string[]>>();

/** By name ("swiss francs"), by noun ("francs") and by sign ("€", "kr"), in lower case and without accents. */
export function currencyNames(language: string): ReadonlyMap<string, Currencies> {
  const known = namesByLanguage.get(language);
  if (known) return known;
  const names = new Map<string, string[]>();
  const add = (name: string | undefined, code: string): void => {
    if (name) names.set(name, [...new Set([...(names.get(name) ?? []), code])]);
  };
  // Spanish says "dólares estadounidenses", with the noun first, where English says "US dollars".
  const nounAt = namesOf("USD", language, "name")[0]?.startsWith("dol") ? 0 : -1;
  for (const code of NAMED) {
    for (const name of namesOf(code, language, "name")) {
      add(name, code);
      add(name.split(" ").at(nounAt), code);
    }
    // A single letter, such as the rand's R, is more often a label.
    for (const sign of namesOf(code, language, "narrowSymbol"))
      if (/^(?:\p{Sc}|\p{L}{2,})$/u.test(sign)) add(sign, code);
    if (!ALSO_WORDS.has(code)) add(code.toLowerCase(), code);
  }
  for (const [code, words] of Object.entries(languageOf(language).numbers?.currencies ?? {})) {
    for (const word of wordList(words)) add(word, code);
  }
  namesByLanguage.set(language, names);
  return names;
}

/** In the singular and in the plural. */
function namesOf(currency: string, language: string, currencyDisplay: "name" | "narrowSymbol"): string[] {
  const format = new Intl.NumberFormat(language, {
    style: "currency",
    currency,
    currencyDisplay,
    maximumFractionDigits: 0,
  });
  return [1, 5].map((count) => {
    const name = format.formatToParts(count).find(({ type }) => type === "currency")?.value ?? "";
    return (withoutAccents(name.toLowerCase()).match(/[\p{L}\p{Sc}]+/gu) ?? []).join(" ");
  });
}
