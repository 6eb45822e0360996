import type { Phrase } from "../en/phrases.ts";

export const PHRASES: Record<Phrase, string> = {
  noMatch: "Je n’ai rien trouvé dans la bibliothèque qui réponde à cette question.",
  notSure: "Je n’ai pas de certitude. Voici les dispositions les plus proches.",
  amongSeveral:
    "Je ne sais pas avec certitude si la première citation est celle qui répond. Lisez chaque source avant de vous y fier.",
  nothingClose:
    "Aucune disposition ne se rapproche des mots de cette question. Une règle peut s’appliquer en d’autres termes : essayez ceux de la loi, ou nommez-la.",
  emptyLibrary: "Il n’y a rien à chercher : la bibliothèque est vide, ou aucun document ne répond aux filtres.",
  notInLibrary:
    "{0} n’est pas dans la bibliothèque ; je ne peux donc pas dire ce que ce texte exige. Un administrateur peut l’ajouter.",
  outsideFilters: "{0} est exclu par les filtres de cette question. Reposez-la sans eux.",
  onlyMentioned: "{0} n’est pas dans la bibliothèque. Cette réponse repose sur d’autres documents.",
  nothingIn: "Je ne sais pas avec certitude ce que dit {0} à ce sujet.",
  noSuchProvision: "Je n’ai pas trouvé {0} dans la bibliothèque.",
  whichCitation: "{0} peut désigner plusieurs dispositions. Laquelle visez-vous : {1} ?",
  tooEarly: "La bibliothèque n’a pas le texte de {0} au {1}. Sa première version date du {2}.",
  assumedDate: "Cette date est supposée.",
  asOf: "Il s’agit du texte au {0}.",
  shortened: "Citation partielle : {0}. Lisez le texte complet avant de vous y fier.",
  exceptions: "Voir aussi les exceptions : {0}.",
  unconfirmed: "Une partie de la réponse n’a pas pu être confirmée par les sources et a été omise.",
  moreSources: "Une partie de la réponse a été omise pour respecter la limite de sources.",
  conclusion: "Conclusion : {0}",
  uncovered: "Je n’ai rien trouvé dans la bibliothèque sur cette partie de la question : « {0} »",
  searchedAgain: "Le modèle a eu besoin d’une seconde recherche",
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
  partNotSure:
    "Je n’ai pas de certitude sur une partie de la question. Posez-la séparément pour voir les dispositions les plus proches.",
};
