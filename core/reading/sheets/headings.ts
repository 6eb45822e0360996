import { oneOf, pattern, wordList } from "../../language/pattern.ts";

/** Any of these words in a column's heading. An underscore parts words too, as in "req_id". */
function anyOf(words: string): RegExp {
  return pattern("iu")`(?<!\p{L})${oneOf(...wordList(words))}(?!\p{L})`;
}

const CONTROL = `controls? requirements? req safeguards? criteri(?:a|on) practices? measures? subcategory obligations?
  contrôles? exigences? mesures? anforderung(?:en)? ma(?:ß|ss)nahmen? requisitos? controles medidas? controllo krav`;

/** What the heading of a column hints that it holds. Its contents have the last word. */
export const HEADED = {
  control: anyOf(CONTROL),
  id: anyOf(
    "ids? identifiers? identifiant identificador ref reference référence no nr n[º°] num number numéro número nummer code código clause # kennung",
  ),
  /** Ids that are not the row's own. */
  otherId: anyOf(`parent related maps? mapped mappings? crosswalk references informative see depends previous old former
    legacy supersede[sd] cwe cve`),
  /** Numbers that are no ids. */
  quantity: anyOf("version revision weight score level maturity depth price amount cost date"),
  sortKey: anyOf("sort sorting order"),
  title: anyOf("title name titre nom intitulé titel bezeichnung título nombre titolo nome navn"),
  wording:
    anyOf(`${CONTROL} description statement text wording specification question beschreibung descripción descrizione
    descrição beskrivelse libellé texte texto`),
  /** What is said about a control, and is not the control. */
  commentary:
    anyOf(`guidance discussion notes? comments? remarks? evidence examples? implementation assessment test testing
    procedures? objectives? purpose rationale risks? findings? status owner type annotation response answer justification`),
  group:
    anyOf(`family domains? category function group chapter section theme area topic principle famille domaine catégorie
    thème kategorie bereich kapitel familia dominio categoría`),
  part: anyOf("part sub item point clause objective enhancement paragraph letter"),
};
