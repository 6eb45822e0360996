import type { Cues } from "../cues.ts";

export const TITLES: Cues = {
  statuteWord: [/lov|lovbekendtgørelse|lbk/],
  regulationWord: [/bekendtgørelse|bek|forordning/],
  guidanceWord: [/vejledning|cirkulære/],
  statuteEnding: [/loven/],
  titleSmallWord: [/om|af|til/],
  masthead: [/\p{L}*ministeriet|lovtidende/u],
  notATitle: [/indhold(?:sfortegnelse)?/],
  enactingFormula: [/har vedtaget|gør vitterligt/],
  otherDate: [/udskriftsdato/],
  draftMark: [/(?:hørings)?udkast/],
  proposedOpening: [/forslag til lov/],
  repealedMark: [/historisk|ophævet/],
};
