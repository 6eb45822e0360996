import type { Language } from "../language.ts";
import { DRAFTING } from "./drafting.ts";
import { GLOSSARY } from "./glossary.ts";
import { PHRASES } from "./phrases.ts";
import { QUESTIONS } from "./questions.ts";
import { TITLES } from "./titles.ts";

const GRAMMAR: Language["cues"] = {
  determiner: [/der |die |das |eine? /],
  the: [/der |den |dem /],
  and: [/und/],
  or: [/oder/],
  alsoAnd: [/sowie|bzw\./],
  through: [/bis/],
  of: [/des|der/],
  smallWord: [/der|und/],
  verb: [/ist|sind|wird/],
};

export const GERMAN: Language = {
  code: "de",
  detectedAs: "deu",
  hasChrono: true,
  tellingWords: `die das und ist sind wie welche wer wann muss von für eine ein nicht mit zu dem im wir absatz
    anhang erwägungsgrund`,
  stemmer: "german",
  stopWords: `aber als am an auch auf aus bei bin da darf das dass dem den der des die diese diesem diesen dieser dieses durch
    durfen ein eine einem einen einer eines er es fur gibt haben hat ich ihr ihre ihrem ihren ihrer im in ist kann konnen
    man mein meine mir mit muss mussen ob oder sein seine seiner sich sie sind so soll sowie uber um und uns unser unsere
    vom von wann war warum was welche welchem welchen welcher welches wem wen wenn wer werden wie wir wird wo zu zum zur`,
  lightWords: {
    framing: `bitte erklären sagen sagt wissen beispiel genau eigentlich laut hallo danke unterschied bedeutet`,
    vague: "gesetz verordnung fall nicht ohne",
  },
  glossary: GLOSSARY,
  abbreviations: "nr nrn abs abl bgbl bzw ggf vgl gem",
  numbers: {
    small: `null ein/eins/eine/einem/einen/einer/eines zwei/zweier drei/dreier vier funf sechs sieben acht
    neun zehn elf zwolf dreizehn vierzehn funfzehn sechzehn siebzehn achtzehn neunzehn`,
    tens: "zwanzig dreißig/dreissig vierzig funfzig sechzig siebzig achtzig neunzig",
    scales: {
      hundert: 100,
      tausend: 1e3,
      million: 1e6,
      millionen: 1e6,
      mio: 1e6,
      milliarde: 1e9,
      milliarden: 1e9,
      mrd: 1e9,
    },
    articles: "ein eine einem einen einer eines",
    joiner: "und",
    measures: {
      minute: "minute minuten",
      hour: "stunde stunden",
      day: "tag tage tagen tages werktage werktagen arbeitstage arbeitstagen",
      week: "woche wochen",
      month: "monat monate monaten monats",
      year: "jahr jahre jahren jahres lebensjahr",
      percent: "prozent",
    },
    compounds: true,
    rewrites: [[/vom hundert/, "%"]],
    working: "werktag werktage werktagen arbeitstag arbeitstage arbeitstagen",
    between: "weitere weiteren weiterer",
  },
  ordinals: `erste/erster/erstes/ersten zweite/zweiter/zweites/zweiten dritte/dritter/drittes/dritten
    vierte/vierter/viertes/vierten fünfte/fünfter/fünftes/fünften sechste/sechster/sechstes/sechsten
    siebte/siebter/siebtes/siebten/siebente/siebenter/siebentes/siebenten achte/achter/achtes
    neunte/neunter/neuntes/neunten zehnte/zehnter/zehntes/zehnten elfte/elfter/elftes/elften
    zwölfte/zwölfter/zwölftes/zwölften`,
  units: {
    typed: {
      annex: "anhang anhangs anlage | anhänge anhängen anlagen",
      part: "teil",
      title: "titel",
      chapter: "kapitel kapitels kap. | kapiteln",
      subpart: "abschnitt abschnitts | abschnitte abschnitten",
      recital: "erwägungsgrund erwg. | erwägungsgründe",
      article: "artikel artikels | artikeln",
      paragraph: "absatz absatzes abs. | absätze absätzen",
      subparagraph: "unterabsatz unterabsatzes uabs. | unterabsätze",
      sentence: "satz satzes | sätze sätzen",
      point: "nummer nr. ziff. | nummern",
      letter: "buchstabe buchstabens buchst. | buchstaben",
      subpoint: "ziffer doppelbuchstabe | ziffern",
    },
    written: {
      annex: "Anhang",
      part: "Teil",
      title: "Titel",
      chapter: "Kapitel",
      subpart: "Abschnitt",
      recital: "Erwägungsgrund",
      article: "Artikel",
      section: "§",
      subparagraph: "Unterabsatz",
      point: "Nummer",
    },
    below: { paragraph: " Abs. #", numbered: " Nr. #", lettered: " Buchst. #" },
    printed: {
      book: "Buch",
      part: "Teil",
      title: "Titel",
      chapter: "Kapitel",
      section: "Abschnitt",
      subsection: "Unterabschnitt",
      article: "Artikel",
      annex: "Anhang Anlage",
    },
  },
  qualifiers: {
    negation: [/nicht|nichts|kein(?:e[mnrs]?)?|nie|niemals|niemand|weder|verboten|untersagt/, /unzulässig/],
    exception: [/es sei denn|außer|ausgenommen|ausnahmen?|befreit|ausgeschlossen|nur|lediglich|jedoch/, /aber|sofern/],
    condition: [/wenn|falls|soweit|solange|ohne|vorbehaltlich|abweichend|unbeschadet/],
    turn: [/jedoch|aber|abweichend|ausgenommen|davon ausgenommen/],
    echo: [/dies(?:e[mnrs]?)?|er|sie|dabei|dazu|hierzu|hierbei|in diesem fall|satz \d/],
  },
  cues: { ...GRAMMAR, ...QUESTIONS, ...DRAFTING, ...TITLES },
  phrases: PHRASES,
};
