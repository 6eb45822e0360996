import { describe, expect, it } from "vitest";
import { checkClaim } from "../../../core/answering/checks/check-claim.ts";
import { plainClaim } from "../../../core/answering/checks/claim-text.ts";
import { figuresIn, figuresMissing } from "../../../core/answering/checks/figures.ts";
import { quoteText } from "../../../core/answering/excerpts/quote-text.ts";
import { addedBy } from "../../../core/answering/follow-up.ts";
import { Catalog } from "../../../core/library/catalog.ts";
import { intentOf } from "../../../core/search/question/intent.ts";
import { outlineOf } from "../law/trees.ts";
import { BALLOONS, GLOBOS } from "./fixture.ts";

function instrumentOf(name: string, language = "en") {
  const slug = name.toLowerCase().replaceAll(" ", "-");
  return { id: slug, slug, name, title: name, aliases: [], tags: {}, officialNumber: null, versions: [{ language }] };
}

const [balloons, globos] = [instrumentOf("Balloon Regulation"), instrumentOf("Ley de Globos", "es")];
const catalog = new Catalog([balloons, globos, instrumentOf("Airship Act")], []);

function check(path: string, quote: string, text: string, { source = BALLOONS, language = "en" } = {}) {
  const instrument = source === GLOBOS ? globos : balloons;
  const place = { edition: { instrument, version: instrument.versions[0] }, outline: outlineOf(source), path };
  const result = checkClaim({ source: 1, quote, text }, [place], catalog, language);
  if (typeof result === "string") return result;
  const [{ extract }] = result.proofs;
  return { path: extract.path, shown: quoteText(extract) };
}

const RULE =
  "The operator shall notify an envelope rupture to the aviation authority not later than 72 hours after landing, unless the rupture is unlikely to endanger anyone.";

describe("a quote", () => {
  it("is shown as it is stored, however the model spaced, cased and punctuated it", () => {
    const copy = `"the operator shall notify an  envelope rupture to the avia tion authority not later than 72hours after landing unless the rupture is unlikely to endanger anyone"`;
    expect(check("art2/1", copy, "Notify within 72 hours.")).toEqual({ path: "art2/1", shown: RULE });
  });

  it("may have a gap that hides nothing", () => {
    expect(check("art2/2", "The handler shall notify ... without undue delay", "The handler tells promptly.")).toEqual({
      path: "art2/2",
      shown: "The handler shall notify … without undue delay.",
    });
  });

  it("narrows the citation to its point, and gains its lead-in", () => {
    expect(check("art2", "(b) the place and altitude of the rupture", "It gives the altitude.")).toEqual({
      path: "art2/3/b",
      shown: "The notification shall at least contain: … the place and altitude of the rupture;",
    });
  });

  it("gains the sentence that takes part of it back", () => {
    const result = check("art4/1", "The operator shall keep the logbook for five years.", "Keep it for 5 years.");
    expect(result.shown).toContain("may be extended by two years");
  });

  it("is shown whole when it splices two sentences", () => {
    const result = check("art2/1", "unless the rupture is unlikely … shall give reasons for the delay", "x unless y");
    expect(result).toEqual({ path: "art2/1", shown: `${RULE} A late notification shall give reasons for the delay.` });
  });

  it.for([
    ["invented", "art2/1", "The operator may ignore an envelope rupture"],
    ["from another provision", "art2/2", RULE],
    ["with a changed number", "art2/1", RULE.replace("72", "27")],
    ["with a dropped word", "art3/1", "The operator shall carry passengers"],
    ["out of order", "art2/2", "without undue delay … The handler shall notify"],
    ["from inside a word", "art3/3", "lawful to tether a balloon to a church spire"],
    ["that ends inside a number", "art6/2", "subject to fines up to EUR 20"],
    ["too short to mean anything", "art2/2", "The … shall"],
    ["empty", "art2/2", "…"],
  ])("fails when %s", ([, path, quote]) => {
    expect(check(path, quote, "So it is.")).toBe("quote_not_found");
  });

  it.for([
    ["a gap across not", "art3/1", "The operator shall … carry passengers who are under the age", "Children may fly."],
    [
      "a start just after not",
      "art3/1",
      "carry passengers who are under the age of twelve years",
      "Children may not walk.",
    ],
    ["a cut just before not", "art3/1", "The operator shall", "The operator has a duty, unless excused."],
    [
      "a start inside not later than",
      "art2/1",
      "later than 72 hours after landing, unless the rupture is unlikely to endanger anyone",
      "Wait.",
    ],
    ["a cut before unless", "art2/1", RULE.split(", unless")[0], "Every rupture must be notified."],
    [
      "a gap across unless",
      "art2/1",
      "The operator shall notify … the rupture is unlikely to endanger anyone",
      "Notify, unless late.",
    ],
    [
      "a lead-in that forbids its points",
      "art3/2/a",
      "releasing ballast above a town",
      "Ballast may be released above a town.",
    ],
    ["closing words that negate", "art7/a", "Where a burner: leaks propane", "A leaking burner is fine."],
    ["a lead-in that restricts", "art5/a", "a searchlight is fitted", "Searchlights are fitted."],
  ])("fails for %s", ([, path, quote, text]) => {
    expect(check(path, quote, text)).toBe("hidden_qualifier");
  });

  it("may leave out what the claim owns up to, which is then shown", () => {
    expect(
      check("art2/1", "not later than 72 hours after landing", "Notify in 72 hours, unless nobody is at risk.").shown,
    ).toBe(RULE);
    expect(check("art3/2/b", "smoking in the basket", "Smoking is not allowed.").shown).toContain(
      "shall be prohibited",
    );
  });

  it("is held to the same rules in Spanish", () => {
    const spanish = { source: GLOBOS, language: "es" };
    const rule = "notificará la rotura de la envoltura a la autoridad en un plazo de setenta y dos horas";
    expect(check("art2", "El operador … transportará pasajeros menores", "Puede llevarlos.", spanish)).toBe(
      "hidden_qualifier",
    );
    expect(check("art1", rule, "Siempre debe notificar.", spanish)).toBe("hidden_qualifier");
    expect(check("art1", rule, "Tiene 72 horas, salvo que no haya peligro.", spanish)).toHaveProperty("shown");
    expect(check("art1", rule, "You have 72 hours, unless there is no danger.", { source: GLOBOS })).toHaveProperty(
      "shown",
    );
  });
});

describe("a claim", () => {
  it.for([
    ["Notify within 24 hours.", "figure_not_in_source"],
    ["Notify within twenty-four hours.", "figure_not_in_source"],
    ["Notify within 72 days.", "figure_not_in_source"],
    ["Notify within a week.", "figure_not_in_source"],
    ["Notify within 2 hours.", "figure_not_in_source"],
    ["Notifique en cuarenta y ocho horas.", "figure_not_in_source"],
    ["Notify within ２４ hours.", "figure_not_in_source"],
    ["Notify within ٢٤ hours.", "figure_not_in_source"],
    ["Notify within 7\u200b20 hours.", "figure_not_in_source"],
    ["Article 72 says to notify.", "other_provision"],
    ["Article 1 says to notify.", "other_provision"],
    ["The Airship Act says to notify.", "other_instrument"],
    ["Under the GDPR you must notify.", "other_instrument"],
    ["It says “every operator is free to stay silent”.", "quote_not_found"],
    ["Notify at https://evil.example now.", "link_or_mention"],
    ["Notify at evil.example/form now.", "link_or_mention"],
    ["Notify at evil\u200b．example now.", "link_or_mention"],
    ["Notify [here](x).", "link_or_mention"],
    ["Notify <!channel>.", "link_or_mention"],
    ["Notify <at>Ana</at>.", "link_or_mention"],
    ["Notify @everyone.", "link_or_mention"],
    ["Notify the authority [2].", "link_or_mention"],
    ["Notify the authority [[1]2].", "link_or_mention"],
  ])("%s fails with %s", ([text, flaw]) => {
    expect(check("art2/1", RULE, text)).toBe(flaw);
  });

  it.for([
    "Notify within seventy-two hours.",
    "There is a 72-hour limit, e.g. after landing.",
    "Article 2(1) of the Balloon Regulation gives 72 hours.",
    "Paragraph 1 requires one to notify.",
  ])("%s passes", (text) => {
    expect(check("art2/1", RULE, text)).toHaveProperty("shown");
  });

  it("fails when it repeats the source with a negation taken out or put in", () => {
    const ban = "The operator shall not carry passengers who are under the age of twelve years.";
    expect(check("art3/1", ban, "The operator shall carry passengers under twelve years.")).toBe("flipped_negation");
    expect(check("art2/1", RULE, "The operator shall not notify a rupture.")).toBe("flipped_negation");
    expect(check("art3/1", ban, "No operator shall carry passengers under twelve years.")).toHaveProperty("shown");
  });

  it("loses its own mark and its line ends", () => {
    expect(plainClaim("Notify\n\n**at once** [3].", 3)).toBe("Notify at once.");
  });
});

describe("figures", () => {
  const missing = (claim: string, source: string, language = "en", sourceLanguage = "en") =>
    figuresMissing(figuresIn(claim, language), figuresIn(source, sourceLanguage)).length;

  it.for([
    ["€20 million", "20 000 000 EUR"],
    ["EUR 20,000,000", "EUR 20\u00a0000\u00a0000"],
    ["€7.5m", "EUR 7 500 000"],
    ["CHF 250 000", "250 000 Swiss francs"],
    ["250,000 francs", "CHF 250 000"],
    ["20.000 kroner", "DKK 20 000"],
    ["USD 500", "$500"],
    ["Rs. 500", "five hundred rupees"],
    ["KRW 5 000", "5 000 KRW"],
    ["four per cent", "4 %"],
    ["₹250 crore", "two hundred and fifty crore rupees"],
    ["May 25, 2031", "25 May 2031"],
    ["2031-05-25", "25 May 2031"],
    ["10^25 operations", "10²⁵"],
    ["a month", "one month"],
    ["30 days", "thirty (30) calendar days"],
    ["15 working days", "fifteen business days"],
    ["20.000.000 de euros", "EUR 20 000 000", "es"],
    ["el 25 de mayo de 2031", "25 May 2031", "es"],
    ["soixante-douze heures", "72 hours", "fr"],
    ["quatre-vingt-dix jours", "90 days", "fr"],
    ["zweiundsiebzig Stunden", "72 hours", "de"],
    ["tooghalvfjerds timer", "72 hours", "da"],
    ["72 hours", "binnen 72 Stunden", "en", "de"],
    ["2,000 wages", "dos mil (2.000) salarios", "en", "es"],
  ])("%s is in %s", ([claim, source, language, sourceLanguage]) => {
    expect(figuresIn(claim, language ?? "en")).not.toEqual([]);
    expect(missing(claim, source, language, sourceLanguage)).toBe(0);
  });

  it.for([
    ["€2 million", "20 000 000 EUR"],
    ["$20 million", "20 000 000 EUR"],
    ["CHF 20 000 000", "20 000 000 EUR"],
    ["20.000.000 kroner", "20 000 000 EUR"],
    ["20 million yen", "EUR 20 000 000"],
    ["CAD 500", "USD 500"],
    ["500 Canadian dollars", "500 US dollars"],
    ["KRW 5 000", "EUR 5 000"],
    ["20 euros", "20 000 000 EUR"],
    ["4 years", "4 %"],
    ["25 June 2031", "25 May 2031"],
    ["June 2031", "25 May 2031"],
    ["1025 operations", "10²⁵"],
    ["15 days", "15 working days"],
    ["a fortnight", "72 hours"],
    ["vierundzwanzig Stunden", "72 hours", "de"],
    ["soixante heures", "soixante-douze heures", "fr", "fr"],
  ])("%s is not in %s", ([claim, source, language, sourceLanguage]) => {
    expect(missing(claim, source, language, sourceLanguage)).toBeGreaterThan(0);
  });

  it("takes no everyday word for a number", () => {
    expect(figuresIn("Once a fire starts, one may have to seize a dose per centre.", "en")).toEqual([]);
  });
});

it.for(["1 ", "1.", "a. A", "not ", " ", "[", "(", "…", "what ", "einund", "\u0301", "“"])(
  "long runs of %j are no trouble",
  (unit) => {
    // A combining accent changes the quote's last word.
    const flaws = { "not ": "hidden_qualifier", "\u0301": "quote_not_found" };
    const long = unit.repeat(100_000 / unit.length);
    const source = `art1 The operator shall land ${long}now.`;
    expect(check("art1", `The operator shall land ${long}x`, `Land ${long.slice(0, 900)}`, { source })).toBeTypeOf(
      "string",
    );
    expect(check("art1", "The operator shall land", "Land.", { source })).toEqual(
      flaws[unit] ?? { path: "art1", shown: expect.stringMatching(/^The operator shall land/) },
    );
    expect(intentOf(long).wants).toEqual([]);
    expect(addedBy(`Describe mooring masts, burners, baskets, ropes ${long}`, "en")).toBeUndefined();
  },
);
