import type { ModelFault } from "../models/model-error.ts";

const ENGLISH = {
  noMatch: "I found nothing in the library that answers this.",
  emptyLibrary: "There is nothing to search: the library is empty, or no document fits the filters.",
  notInLibrary: "{0} is not in the library, so I cannot say what it requires. An admin can add it.",
  outsideFilters: "{0} is outside the filters of this question. Ask again without them.",
  onlyMentioned: "{0} is not in the library. This answer rests on other documents.",
  nothingIn: "I found nothing on this in {0}.",
  noSuchProvision: "I found no {0} in the library.",
  whichCitation: "{0} could be more than one provision. Which do you mean: {1}?",
  tooEarly: "The library has no text of {0} for {1}. Its earliest version is from {2}.",
  assumedDate: "That date is assumed.",
  asOf: "This is the text as of {0}.",
  shortened: "Quoted in part: {0}. Read the full text before you rely on it.",
  exceptions: "See also the exceptions in {0}.",
  unconfirmed: "Part of the answer could not be confirmed against the sources, and was left out.",
  moreSources: "Part of the answer was left out to keep to the limit on sources.",
  brokeOff: "The model stopped before it had finished, so this answer may be incomplete.",
  quotedInstead: "{0}, so the provisions are quoted instead.",
  noneConfirmed: "The model's answer could not be confirmed against the sources",
  down: "The model is not available",
  slow: "The model took too long",
  filtered: "The model service's content filter blocked this request",
  unusable: "The model gave no usable answer",
  noText: "{0} has no text in this version.",
  changed: "Changes in {0} between the versions of {1} and {2}, with [-removed-] and {+added+} words:",
  unchanged: "{0} did not change between the versions of {1} and {2}.",
  moreChanges: 'There are {0} more changes. "diff" lists them all.',
  partNotFound: "I found nothing on one part of the question.",
  or: "or",
};

export type Phrase = keyof typeof ENGLISH;

const PHRASES: Record<string, Record<Phrase, string>> = {
  en: ENGLISH,
  es: {
    noMatch: "No he encontrado nada en la biblioteca que responda a esto.",
    emptyLibrary: "No hay dónde buscar: la biblioteca está vacía o ningún documento cumple los filtros.",
    notInLibrary: "{0} no está en la biblioteca, así que no puedo decir qué exige. Un administrador puede añadirlo.",
    outsideFilters: "{0} queda fuera de los filtros de esta pregunta. Vuelva a preguntar sin ellos.",
    onlyMentioned: "{0} no está en la biblioteca. Esta respuesta se basa en otros documentos.",
    nothingIn: "No he encontrado nada sobre esto en {0}.",
    noSuchProvision: "No he encontrado {0} en la biblioteca.",
    whichCitation: "{0} puede ser más de una disposición. ¿A cuál se refiere: {1}?",
    tooEarly: "La biblioteca no tiene el texto de {0} a fecha de {1}. Su primera versión es del {2}.",
    assumedDate: "Esa fecha es supuesta.",
    asOf: "Este es el texto a fecha de {0}.",
    shortened: "Cita parcial: {0}. Lea el texto completo antes de basarse en él.",
    exceptions: "Vea también las excepciones de {0}.",
    unconfirmed: "Una parte de la respuesta no se pudo confirmar con las fuentes y se ha omitido.",
    moreSources: "Se ha omitido una parte de la respuesta para respetar el límite de fuentes.",
    brokeOff: "El modelo se detuvo antes de terminar, así que la respuesta puede estar incompleta.",
    quotedInstead: "{0}, así que se citan las disposiciones.",
    noneConfirmed: "La respuesta del modelo no se pudo confirmar con las fuentes",
    down: "El modelo no está disponible",
    slow: "El modelo tardó demasiado",
    filtered: "El filtro de contenido del servicio del modelo bloqueó esta petición",
    unusable: "El modelo no dio una respuesta utilizable",
    noText: "{0} no tiene texto en esta versión.",
    changed: "Cambios en {0} entre las versiones de {1} y {2}, con palabras [-suprimidas-] y {+añadidas+}:",
    unchanged: "{0} no cambió entre las versiones de {1} y {2}.",
    moreChanges: 'Hay {0} cambios más. "diff" los muestra todos.',
    partNotFound: "No he encontrado nada sobre una parte de la pregunta.",
    or: "o",
  },
  fr: {
    noMatch: "Je n’ai rien trouvé dans la bibliothèque qui réponde à cette question.",
    emptyLibrary: "Il n’y a rien à chercher : la bibliothèque est vide, ou aucun document ne répond aux filtres.",
    notInLibrary:
      "{0} n’est pas dans la bibliothèque ; je ne peux donc pas dire ce que ce texte exige. Un administrateur peut l’ajouter.",
    outsideFilters: "{0} est exclu par les filtres de cette question. Reposez-la sans eux.",
    onlyMentioned: "{0} n’est pas dans la bibliothèque. Cette réponse repose sur d’autres documents.",
    nothingIn: "Je n’ai rien trouvé à ce sujet dans {0}.",
    noSuchProvision: "Je n’ai pas trouvé {0} dans la bibliothèque.",
    whichCitation: "{0} peut désigner plusieurs dispositions. Laquelle visez-vous : {1} ?",
    tooEarly: "La bibliothèque n’a pas le texte de {0} au {1}. Sa première version date du {2}.",
    assumedDate: "Cette date est supposée.",
    asOf: "Il s’agit du texte au {0}.",
    shortened: "Citation partielle : {0}. Lisez le texte complet avant de vous y fier.",
    exceptions: "Voir aussi les exceptions : {0}.",
    unconfirmed: "Une partie de la réponse n’a pas pu être confirmée par les sources et a été omise.",
    moreSources: "Une partie de la réponse a été omise pour respecter la limite de sources.",
    brokeOff: "Le modèle s’est arrêté avant la fin ; cette réponse peut être incomplète.",
    quotedInstead: "{0} ; les dispositions sont donc citées telles quelles.",
    noneConfirmed: "La réponse du modèle n’a pas pu être confirmée par les sources",
    down: "Le modèle est indisponible",
    slow: "Le modèle a mis trop de temps",
    filtered: "Le filtre de contenu du service du modèle a bloqué cette demande",
    unusable: "Le modèle n’a pas donné de réponse utilisable",
    noText: "{0} n’a pas de texte dans cette version.",
    changed: "Modifications de {0} entre les versions du {1} et du {2}, avec les mots [-supprimés-] et {+ajoutés+} :",
    unchanged: "{0} n’a pas changé entre les versions du {1} et du {2}.",
    moreChanges: 'Il y a {0} autres modifications. "diff" les donne toutes.',
    partNotFound: "Je n’ai rien trouvé sur une partie de la question.",
    or: "ou",
  },
  de: {
    noMatch: "Ich habe in der Bibliothek nichts gefunden, was diese Frage beantwortet.",
    emptyLibrary: "Es gibt nichts zu durchsuchen: Die Bibliothek ist leer, oder kein Dokument passt zu den Filtern.",
    notInLibrary:
      "{0} ist nicht in der Bibliothek, daher kann ich dazu nichts sagen. Ein Administrator kann den Text hinzufügen.",
    outsideFilters: "{0} liegt außerhalb der Filter dieser Frage. Fragen Sie noch einmal ohne Filter.",
    onlyMentioned: "{0} ist nicht in der Bibliothek. Diese Antwort stützt sich auf andere Dokumente.",
    nothingIn: "In {0} habe ich dazu nichts gefunden.",
    noSuchProvision: "Ich habe {0} in der Bibliothek nicht gefunden.",
    whichCitation: "{0} kann mehrere Vorschriften bezeichnen. Welche meinen Sie: {1}?",
    tooEarly: "Die Bibliothek hat keinen Text von {0} für den {1}. Die früheste Fassung ist vom {2}.",
    assumedDate: "Dieses Datum ist angenommen.",
    asOf: "Dies ist der Text mit Stand vom {0}.",
    shortened: "Nur teilweise zitiert: {0}. Lesen Sie den ganzen Text, bevor Sie sich darauf stützen.",
    exceptions: "Siehe auch die Ausnahmen in {0}.",
    unconfirmed: "Ein Teil der Antwort ließ sich anhand der Quellen nicht bestätigen und wurde weggelassen.",
    moreSources: "Ein Teil der Antwort wurde weggelassen, um die Höchstzahl der Quellen einzuhalten.",
    brokeOff: "Das Modell hat vorzeitig abgebrochen; die Antwort kann unvollständig sein.",
    quotedInstead: "{0}; daher werden die Vorschriften zitiert.",
    noneConfirmed: "Die Antwort des Modells ließ sich anhand der Quellen nicht bestätigen",
    down: "Das Modell ist nicht erreichbar",
    slow: "Das Modell hat zu lange gebraucht",
    filtered: "Der Inhaltsfilter des Modelldienstes hat diese Anfrage blockiert",
    unusable: "Das Modell hat keine brauchbare Antwort gegeben",
    noText: "{0} hat in dieser Fassung keinen Text.",
    changed:
      "Änderungen in {0} zwischen den Fassungen vom {1} und vom {2}, mit [-gestrichenen-] und {+neuen+} Wörtern:",
    unchanged: "{0} hat sich zwischen den Fassungen vom {1} und vom {2} nicht geändert.",
    moreChanges: 'Es gibt {0} weitere Änderungen. "diff" zeigt alle.',
    partNotFound: "Zu einem Teil der Frage habe ich nichts gefunden.",
    or: "oder",
  },
  da: {
    noMatch: "Jeg fandt intet i biblioteket, der besvarer dette.",
    emptyLibrary: "Der er intet at søge i: Biblioteket er tomt, eller intet dokument passer til filtrene.",
    notInLibrary:
      "{0} er ikke i biblioteket, så jeg kan ikke sige, hvad teksten kræver. En administrator kan tilføje den.",
    outsideFilters: "{0} ligger uden for dette spørgsmåls filtre. Spørg igen uden dem.",
    onlyMentioned: "{0} er ikke i biblioteket. Dette svar bygger på andre dokumenter.",
    nothingIn: "Jeg fandt intet om dette i {0}.",
    noSuchProvision: "Jeg fandt ikke {0} i biblioteket.",
    whichCitation: "{0} kan være flere bestemmelser. Hvilken mener du: {1}?",
    tooEarly: "Biblioteket har ingen tekst af {0} for {1}. Den tidligste version er fra {2}.",
    assumedDate: "Den dato er antaget.",
    asOf: "Dette er teksten pr. {0}.",
    shortened: "Kun delvist citeret: {0}. Læs hele teksten, før du bygger på den.",
    exceptions: "Se også undtagelserne i {0}.",
    unconfirmed: "En del af svaret kunne ikke bekræftes af kilderne og er udeladt.",
    moreSources: "En del af svaret er udeladt for at overholde grænsen for antal kilder.",
    brokeOff: "Modellen stoppede, før den var færdig, så svaret kan være ufuldstændigt.",
    quotedInstead: "{0}, så bestemmelserne citeres i stedet.",
    noneConfirmed: "Modellens svar kunne ikke bekræftes af kilderne",
    down: "Modellen er ikke tilgængelig",
    slow: "Modellen var for længe om at svare",
    filtered: "Modeltjenestens indholdsfilter blokerede denne forespørgsel",
    unusable: "Modellen gav intet brugbart svar",
    noText: "{0} har ingen tekst i denne version.",
    changed: "Ændringer i {0} mellem versionerne fra {1} og {2}, med [-slettede-] og {+tilføjede+} ord:",
    unchanged: "{0} er ikke ændret mellem versionerne fra {1} og {2}.",
    moreChanges: 'Der er {0} ændringer mere. "diff" viser dem alle.',
    partNotFound: "Jeg fandt intet om en del af spørgsmålet.",
    or: "eller",
  },
};

/** A fixed sentence in the asker's language, or else in English. */
export function phraseIn(language: string, phrase: Phrase, ...values: string[]): string {
  const template = (PHRASES[language] ?? ENGLISH)[phrase];
  return template.replace(/\{(\d)\}/g, (_, place: string) => values[Number(place)] ?? "");
}

export function eitherOf(language: string, choices: readonly string[]): string {
  const last = choices.at(-1) ?? "";
  return choices.length < 2 ? last : `${choices.slice(0, -1).join(", ")} ${phraseIn(language, "or")} ${last}`;
}

/** "25 May 2018". */
export function dateIn(language: string, isoDate: string): string {
  const locale = language !== "en" && PHRASES[language] ? language : "en-GB";
  return new Date(isoDate).toLocaleDateString(locale, { dateStyle: "long", timeZone: "UTC" });
}

/** Why the answer is quoted though there is a model. With no fault, its claims failed their checks. */
export function whyQuoted(language: string, fault?: ModelFault): string {
  const phrase = fault === "busy" || fault === "refused" ? "down" : (fault ?? "noneConfirmed");
  return phraseIn(language, "quotedInstead", phraseIn(language, phrase));
}
