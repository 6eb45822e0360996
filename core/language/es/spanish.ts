import { withoutAccents } from "../accents.ts";
import type { Language } from "../language.ts";
import { DRAFTING } from "./drafting.ts";
import { GLOSSARY } from "./glossary.ts";
import { PHRASES } from "./phrases.ts";
import { QUESTIONS } from "./questions.ts";
import { TITLES } from "./titles.ts";

const GRAMMAR: Language["cues"] = {
  determiner: [/el |la |los |las |una? /],
  the: [/el |la |los |las /],
  and: [/y/],
  or: [/o/],
  alsoAnd: [/y\/o|e|u|ni/],
  through: [/al|a/],
  of: [/del|de la|de los|de las|de(?! l['’])/],
  smallWord: [/de|del|la|el|y|al/],
  verb: [/ser[áa]n?|deber[áa]n?|podr[áa]n?|es|son/],
};

export const SPANISH: Language = {
  code: "es",
  detectedAs: "spa",
  hasChrono: true,
  tellingWords: `el los las del y por para qué cuál cuándo cuánto cómo quién debe una con según hay al artículo
    apartado considerando anexo`,
  stemmer: "spanish",
  // People leave accents out, and the stemmer needs this one.
  beforeStemming: (word) => withoutAccents(word).replace(/cion(es)?$/, "ción"),
  stopWords: `a al algo algun alguna algunas alguno algunos ante como con cual cuales cualquier cuando cuanta cuantas cuanto
    cuantos de debe debemos deben debera deberan debo del desde dicha dichas dicho dichos donde e el ella ellas ello
    ellos en entre era es esa esas ese eso esos esta estan estas este esto estos ha han hay haya he hemos la las le les
    lo los me mi mis nos nuestra nuestras nuestro nuestros o para pero podemos podra podran por puede pueden puedo que
    quien quienes se sea sean ser sera seran si sobre son su sus tenemos tengo tiene tienen tu u un una unas uno unos y
    ya yo`,
  lightWords: {
    framing: `favor explicar explica decir dice saber quiero necesito ejemplo cosa pasa según exactamente hola gracias hacer
    diferencia significa`,
    vague: "reglamento ley norma decreto caso tipo no sin",
  },
  glossary: GLOSSARY,
  abbreviations: "núm sr sra apdo pág",
  numbers: {
    small: `cero un/uno/una dos tres cuatro cinco seis siete ocho nueve diez once doce trece catorce quince
    dieciseis diecisiete dieciocho diecinueve`,
    tens: "veinte treinta cuarenta cincuenta sesenta setenta ochenta noventa",
    others: {
      veintiun: 21,
      veintiuno: 21,
      veintidos: 22,
      veintitres: 23,
      veinticuatro: 24,
      veinticinco: 25,
      veintiseis: 26,
      veintisiete: 27,
      veintiocho: 28,
      veintinueve: 29,
      cien: 100,
      ciento: 100,
      doscientos: 200,
      trescientos: 300,
      cuatrocientos: 400,
      quinientos: 500,
      seiscientos: 600,
      setecientos: 700,
      ochocientos: 800,
      novecientos: 900,
    },
    scales: { mil: 1e3, millon: 1e6, millones: 1e6 },
    articles: "un uno una",
    joiner: "y",
    measures: {
      minute: "minuto minutos",
      hour: "hora horas",
      day: "dia dias",
      week: "semana semanas",
      month: "mes meses",
      year: "ano anos",
      percent: "porciento",
    },
    rewrites: [[/por ciento/, "%"]],
    working: "habiles laborables",
    between: "de",
  },
  ordinals: `primero/primer/primera segundo/segunda tercero/tercer/tercera cuarto/cuarta quinto/quinta
    sexto/sexta séptimo/séptima octavo/octava noveno/novena décimo/décima
    undécimo/undécima/decimoprimera duodécimo/duodécima/decimosegunda decimotercero/decimotercera
    decimocuarto/decimocuarta decimoquinto/decimoquinta decimosexto/decimosexta
    decimoséptimo/decimoséptima decimoctavo/decimoctava decimonoveno/decimonovena vigésimo/vigésima`,
  // A preliminary title comes before the first.
  headingNumbers: { único: 1, única: 1, preliminar: 0 },
  units: {
    typed: {
      annex: "anexo | anexos",
      part: "parte",
      title: "título titulo | títulos",
      chapter: "capítulo capitulo cap. | capítulos",
      subpart: "sección seccion | secciones",
      recital: "considerando | considerandos",
      article: "artículo articulo | artículos articulos",
      section: "regla",
      paragraph: "apartado apdo. ap. parágrafo | apartados",
      subparagraph: "párrafo | párrafos",
      sentence: "frase",
      point: "punto numeral fracción fraccion ordinal | puntos numerales",
      letter: "letra literal | letras literales",
      subpoint: "inciso | incisos",
    },
    written: {
      annex: "Anexo",
      part: "Parte",
      title: "Título",
      chapter: "Capítulo",
      subpart: "Sección",
      recital: "Considerando",
      article: "Artículo",
      paragraph: "apartado",
      subparagraph: "párrafo",
      point: "punto",
    },
    countsParagraphs: true,
    printed: {
      book: "Libro",
      part: "Parte",
      title: "Título Titulo",
      chapter: "Capítulo Capitulo",
      section: "Sección",
      subsection: "Subsección",
      article: "Artículo",
      annex: "Anexo",
      appendix: "Apéndice",
    },
  },
  qualifiers: {
    negation: [
      /no|ni|nunca|jamás|ning[uú]n[ao]?|nadie|tampoco|prohibid[ao]s?|proh[ií]be/,
      /prohibir[aá]n?|abstendr[aá]n?/,
    ],
    exception: [
      /salvo|excepto|a menos que|a no ser que|excepci[oó]n(?:es)?|except[uú]a\p{L}{0,4}/u,
      /exent[ao]s?|exclu(?:id[ao]s?|yen?|yendo)|siempre (?:y cuando|que)|s[oó]lo|solamente/,
      /[uú]nicamente|no obstante|sin embargo|pero/,
    ],
    condition: [/si|cuando|sin|en caso de|en la medida|a condici[oó]n|con sujeci[oó]n|hasta que/, /mientras/],
    turn: [/no obstante|sin embargo|pero|salvo|excepto|se except[uú]a\p{L}?/u],
    echo: [
      /dich[ao]s?|est[aeo]s?|es[aeo]s?|tal(?:es)?|ello|en (?:tal|ese|este|dicho) caso/,
      /a tal (?:fin|efecto)|lo anterior/,
    ],
  },
  cues: { ...GRAMMAR, ...QUESTIONS, ...DRAFTING, ...TITLES },
  phrases: PHRASES,
};
