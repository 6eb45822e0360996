import { withoutAccents } from "../accents.ts";
import type { Language } from "../language.ts";
import { DRAFTING } from "./drafting.ts";
import { GLOSSARY } from "./glossary.ts";
import { PHRASES } from "./phrases.ts";
import { QUESTIONS } from "./questions.ts";
import { TITLES } from "./titles.ts";

const GRAMMAR: Language["cues"] = {
  determiner: [/le |la |les |une? |l['’]/],
  the: [/le |la |l['’]/],
  and: [/et/],
  or: [/ou/],
  through: [/à/],
  of: [/de l['’]|du|des/],
  smallWord: [/et|du|des|sur/],
  verb: [/doit|est/],
};

export const FRENCH: Language = {
  code: "fr",
  detectedAs: "fra",
  hasChrono: true,
  tellingWords: `le les du et est sont quel quelle quels quelles dans pour une aux au doit qui sur nous à
    paragraphe considérant annexe`,
  stemmer: "french",
  beforeStemming: withoutAccents,
  stopWords: `a ai au aux avec c ce ces cet cette combien comment d dans de des doit doivent dois dont du elle elles en est et
    ete etre faut il ils j je l la laquelle le lequel les leur leurs lorsque lui m ma mais me mes mon n ne nos notre nous
    on ont ou par peut peuvent pour pourquoi puis qu quand que quel quelle quelles quels qui quoi s sa se ses si soit son
    sont sur t un une vos votre vous y`,
  lightWords: {
    framing: `expliquer dire dit savoir veux besoin exemple chose selon exactement bonjour merci faire
    différence signifie`,
    vague: "règlement loi cas type pas sans",
  },
  glossary: GLOSSARY,
  numbers: {
    small: `zero un/une deux trois quatre cinq six sept huit neuf dix onze douze treize quatorze quinze
    seize`,
    tens: "vingt/vingts trente quarante cinquante soixante septante huitante nonante",
    scales: { cent: 100, cents: 100, mille: 1e3, million: 1e6, millions: 1e6, milliard: 1e9, milliards: 1e9 },
    articles: "un une",
    joiner: "et",
    measures: {
      minute: "minute minutes",
      hour: "heure heures",
      day: "jour jours",
      week: "semaine semaines",
      month: "mois",
      year: "an ans annee annees",
      percent: "pourcent",
    },
    rewrites: [
      [/pour cent/, "%"],
      [/quatre[- ]vingts?/, "huitante"],
    ],
    working: "ouvrables ouvres",
    between: "er de d",
  },
  ordinals: `premier/première/1er deuxième/seconde troisième quatrième cinquième sixième septième huitième
    neuvième dixième`,
  headingNumbers: { unique: 1 },
  units: {
    typed: {
      annex: "annexe",
      part: "partie",
      title: "titre | titres",
      chapter: "chapitre | chapitres",
      recital: "considérant considerant | considérants",
      paragraph: "paragraphe | paragraphes",
      subparagraph: "alinéa | alinéas",
      sentence: "phrase",
    },
    written: {
      annex: "Annexe",
      part: "Partie",
      title: "Titre",
      chapter: "Chapitre",
      recital: "Considérant",
      subparagraph: "alinéa",
    },
    countsParagraphs: true,
    printed: {
      book: "Livre",
      part: "Partie",
      title: "Titre",
      chapter: "Chapitre",
      subsection: "Sous-section",
      annex: "Annexe",
      appendix: "Appendice",
    },
  },
  qualifiers: {
    negation: [/ne|n(?=['’])|pas|non|ni|jamais|aucune?|nul(?:le)?|interdite?s?/],
    exception: [
      /sauf|à moins|except[ée]e?s?|exceptions?|hormis|exempt[ée]e?s?|exclu(?:e?s?|sion)/,
      /pour autant que|à condition|pourvu que|uniquement|seulement|toutefois|cependant/,
      /néanmoins|mais/,
    ],
    condition: [/si|s(?=['’]il)|lorsqu\p{L}?|quand|sans|sous réserve|dans la mesure|en cas d\p{L}?/u, /par dérogation/],
    turn: [/toutefois|cependant|néanmoins|mais|sauf|par dérogation/],
    echo: [/ce|cet|cette|ces|ils?|elles?|celui-ci|celle-ci|ledit|ladite|dans ce cas|à cette fin/],
  },
  cues: { ...GRAMMAR, ...QUESTIONS, ...DRAFTING, ...TITLES },
  phrases: PHRASES,
};
