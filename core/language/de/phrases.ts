import type { Phrase } from "../en/phrases.ts";

export const PHRASES: Record<Phrase, string> = {
  noMatch: "Ich habe in der Bibliothek nichts gefunden, was diese Frage beantwortet.",
  notSure: "Ich bin mir nicht sicher. Diese Vorschriften kommen der Frage am nächsten.",
  amongSeveral:
    "Ich bin mir nicht sicher, ob das erste Zitat die Antwort ist. Lesen Sie jede Quelle, bevor Sie sich darauf verlassen.",
  nothingClose:
    "Keine Vorschrift kommt dem Wortlaut dieser Frage nahe. Eine Regel kann anders formuliert sein: Versuchen Sie es mit den Begriffen des Gesetzes oder nennen Sie das Gesetz.",
  emptyLibrary: "Es gibt nichts zu durchsuchen: Die Bibliothek ist leer, oder kein Dokument passt zu den Filtern.",
  notInLibrary:
    "{0} ist nicht in der Bibliothek, daher kann ich dazu nichts sagen. Ein Administrator kann den Text hinzufügen.",
  outsideFilters: "{0} liegt außerhalb der Filter dieser Frage. Fragen Sie noch einmal ohne Filter.",
  onlyMentioned: "{0} ist nicht in der Bibliothek. Diese Antwort stützt sich auf andere Dokumente.",
  nothingIn: "Ich bin mir nicht sicher, was {0} dazu sagt.",
  noSuchProvision: "Ich habe {0} in der Bibliothek nicht gefunden.",
  whichCitation: "{0} kann mehrere Vorschriften bezeichnen. Welche meinen Sie: {1}?",
  tooEarly: "Die Bibliothek hat keinen Text von {0} für den {1}. Die früheste Fassung ist vom {2}.",
  assumedDate: "Dieses Datum ist angenommen.",
  asOf: "Dies ist der Text mit Stand vom {0}.",
  shortened: "Nur teilweise zitiert: {0}. Lesen Sie den ganzen Text, bevor Sie sich darauf stützen.",
  exceptions: "Siehe auch die Ausnahmen in {0}.",
  unconfirmed: "Ein Teil der Antwort ließ sich anhand der Quellen nicht bestätigen und wurde weggelassen.",
  moreSources: "Ein Teil der Antwort wurde weggelassen, um die Höchstzahl der Quellen einzuhalten.",
  conclusion: "Schlussfolgerung: {0}",
  uncovered: "Zu diesem Teil der Frage habe ich in der Bibliothek nichts gefunden: „{0}“",
  searchedAgain: "Das Modell brauchte eine zweite Suche",
  brokeOff: "Das Modell hat vorzeitig abgebrochen; die Antwort kann unvollständig sein.",
  quotedInstead: "{0}; daher werden die Vorschriften zitiert.",
  noneConfirmed: "Die Antwort des Modells ließ sich anhand der Quellen nicht bestätigen",
  down: "Das Modell ist nicht erreichbar",
  slow: "Das Modell hat zu lange gebraucht",
  filtered: "Der Inhaltsfilter des Modelldienstes hat diese Anfrage blockiert",
  unusable: "Das Modell hat keine brauchbare Antwort gegeben",
  noText: "{0} hat in dieser Fassung keinen Text.",
  changed: "Änderungen in {0} zwischen den Fassungen vom {1} und vom {2}, mit [-gestrichenen-] und {+neuen+} Wörtern:",
  unchanged: "{0} hat sich zwischen den Fassungen vom {1} und vom {2} nicht geändert.",
  moreChanges: 'Es gibt {0} weitere Änderungen. "diff" zeigt alle.',
  partNotFound: "Zu einem Teil der Frage habe ich nichts gefunden.",
  partNotSure:
    "Bei einem Teil der Frage bin ich mir nicht sicher. Stellen Sie ihn einzeln, um die nächstliegenden Vorschriften zu sehen.",
};
