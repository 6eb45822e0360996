/* The words that citations are made of, in English, Spanish, French, German and Danish. */

/** From the outermost in. A citation names its levels in this order, or in the reverse with "of" between them. */
export const LEVELS = [
  "annex",
  "schedule",
  "part",
  "title",
  "chapter",
  "subpart",
  "recital",
  "article",
  "section",
  "subsection",
  "paragraph",
  "subparagraph",
  "sentence",
  "point",
  "letter",
  "subpoint",
] as const;

export type Level = (typeof LEVELS)[number];

/** A word that may be written with a full stop after it ends in one here. Plurals come after the bar. */
const WORDS: Record<Level, string> = {
  annex: "annex anexo annexe anhang anhangs anlage bilag appendix | annexes anexos anhänge anhängen anlagen",
  schedule: "schedule sched. sch. | schedules",
  part: "part pt. parte partie teil | parts",
  title: "title título titulo titre titel | titles títulos titres",
  chapter:
    "chapter chap. ch. capítulo capitulo cap. chapitre kapitel kapitels kap. | chapters capítulos chapitres kapiteln",
  subpart: "subpart sección seccion abschnitt abschnitts afdeling | subparts secciones abschnitte abschnitten",
  recital:
    "recital rec. considerando considérant considerant erwägungsgrund erwg. betragtning | recitals considerandos considérants erwägungsgründe",
  article: "article art. artículo articulo artikel artikels | articles arts. artículos articulos artikeln artiklerne",
  section: "section sec. sect. s. § rule regulation reg. regla | sections secs. ss. §§ rules regulations regs.",
  subsection: "subsection sub-section subs. subdivision | subsections sub-sections subdivisions sub-rule subrule",
  paragraph:
    "paragraph para. par. ¶ apartado apdo. ap. paragraphe absatz absatzes abs. stk. parágrafo | paragraphs paras. ¶¶ apartados paragraphes absätze absätzen",
  subparagraph:
    "subparagraph sub-paragraph subpara. párrafo alinéa unterabsatz unterabsatzes uabs. afsnit | subparagraphs sub-paragraphs párrafos alinéas unterabsätze",
  sentence: "sentence satz satzes frase phrase punktum | sätze sätzen",
  point: "point clause cl. item punto numeral nummer nr. punkt | points clauses items puntos numerales nummern",
  letter: "letter letra literal buchstabe buchstabens buchst. lit. litra | letters letras literales buchstaben",
  subpoint: "subclause sub-clause inciso ziffer doppelbuchstabe | subclauses sub-clauses incisos ziffern",
};

export type LevelWord = { level: Level; plural: boolean };

const BY_WORD = new Map<string, LevelWord>();
const spellings: string[] = [];
for (const level of LEVELS) {
  WORDS[level].split(" | ").forEach((words, column) => {
    for (const word of words.split(" ")) {
      BY_WORD.set(word.replace(".", ""), { level, plural: column === 1 });
      spellings.push(word.replace(".", "\\.?"));
    }
  });
}

/** The source of a pattern for any level's word. */
export const LEVEL_WORD = `(?:${spellings.sort((a, b) => b.length - a.length).join("|")})`;

export function levelOf(word: string): LevelWord | undefined {
  return BY_WORD.get(word.toLowerCase().replace(".", ""));
}

export function rankOf(level: Level): number {
  return LEVELS.indexOf(level);
}

/** Whether a level is cited by its own number anywhere in an instrument, and not only from close by. */
export function standsAlone(level: Level | undefined): boolean {
  return level !== undefined && rankOf(level) <= rankOf("section");
}

const ORDINALS = [
  "first primero primer primera premier première 1er erste erster ersten første",
  "second segundo segunda deuxième seconde zweite zweiter zweiten andet",
  "third tercero tercer tercera troisième dritte dritter dritten tredje",
  "fourth cuarto cuarta quatrième vierte vierter vierten fjerde",
  "fifth quinto quinta cinquième fünfte fünfter fünften femte",
  "sixth sexto sexta sixième sechste sjette",
  "seventh séptimo séptima septième",
  "eighth octavo octava huitième",
  "ninth noveno novena neuvième",
  "tenth décimo décima dixième",
].map((words) => words.split(" "));

export const ORDINAL = `(?:${ORDINALS.flat().join("|")})`;

/** 2 for "second", and 0 for a word that is no ordinal. */
export function ordinalWordValue(word: string): number {
  return ORDINALS.findIndex((words) => words.includes(word.toLowerCase())) + 1;
}

export function englishOrdinal(count: number): string | undefined {
  return ORDINALS[count - 1]?.[0];
}

export const AND = "(?:and/or|and|or|nor|&|y/o|y|e|o|u|ni|et|ou|und|oder|sowie|bzw\\.|og|eller|samt)";
export const THROUGH = "(?:to|through|al|a|à|bis|til)";
export const OF = "(?:of|in|to|del|de la|de los|de las|de l['’]|de|du|des|der|i|af)";

/** What follows a number that is a quantity or a date, and so no further item of a list of provisions. */
export const QUANTITY =
  "(?:%|per ?cent|(?:working |business |calendar )?(?:hours?|days?|weeks?|months?|years?)|horas|días|meses|años|" +
  "heures|jours|mois|ans|stunden|tagen?|wochen|monaten?|jahren?|timer|dage|måneder|år|u\\.?s\\.?c|c\\.?f\\.?r|" +
  "january|february|march|april|june|july|august|september|october|november|december)";

const ROMAN_DIGITS: Record<string, number> = { i: 1, v: 5, x: 10, l: 50 };

export const ROMAN = "(?=[ivxl])(?:xl|l?x{0,3})(?:ix|iv|v?i{0,3})";

const WHOLE_ROMAN = new RegExp(`^${ROMAN}$`, "i");

/** 14 for "XIV", and 0 for anything that is no Roman number. */
export function romanValue(number: string): number {
  if (!WHOLE_ROMAN.test(number)) return 0;
  const digits = [...number.toLowerCase()].map((digit) => ROMAN_DIGITS[digit] ?? 0);
  return digits.reduce((sum, digit, at) => sum + (digit < (digits[at + 1] ?? 0) ? -digit : digit), 0);
}
