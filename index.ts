/*
 * What the package exports: the parts of Pincite that need no library, server or setting. Every name here is a
 * promise to other people's programs, so add with care and never rename. docs/reference/package.md describes them.
 */

export { type ErrorCode, PinciteError } from "./core/errors.ts";
export { type CslItem, enactmentToCsl } from "./core/law/citing/csl.ts";
export { type RedlinePart, redline, redlineText } from "./core/law/comparing/redline.ts";
export {
  citeEnactment,
  type Enactment,
  findEnactment,
  type InstrumentFacts,
  type LawText,
} from "./core/law/enactment.ts";
export {
  appliesFrom,
  type DefinedTerm,
  diffVersions,
  type FoundReference,
  findDefinitions,
  findReferences,
  type ParsedCitation,
  parseCitations,
  type VersionChange,
} from "./core/law/law-text.ts";
export {
  addPassages,
  carryOver,
  implies,
  means,
  type Passage,
  quotesOf,
  select,
  selectedText,
  spansOf,
  type Words,
} from "./core/law/passage.ts";
export { groupPassages } from "./core/law/passage-group.ts";
export { type PassageJson, passageFromJson, passageToJson } from "./core/law/passage-json.ts";
export { fullText, type Provision, type Span, type Version } from "./core/law/provision.ts";
export type { Position, Quote, Selector } from "./core/law/text-selector.ts";
export type { Facts, Format, ReadDocument, ReadOptions, Verdict } from "./core/reading/document.ts";
export { readDocument } from "./core/reading/read-document.ts";
export { readEnactment } from "./core/reading/read-enactment.ts";
