import type { Cues } from "../cues.ts";

export const TITLES: Cues = {
  statuteWord: [/ley|c[óo]digo|estatuto/],
  regulationWord: [/reglamento|decreto|resoluci[óo]n|orden|ordenanza/],
  guidanceWord: [/gu[íi]a|directrices|lineamientos/],
  policyWord: [/pol[íi]tica(?= de)/],
  standardWord: [/norma/],
  contractWord: [/contrato|t[ée]rminos y condiciones/],
  treatyWord: [/tratado|convenci[óo]n/],
  constitutionWord: [/constituci[óo]n/],
  documentWord: [/acuerdo|convenio|informe|instrucci[óo]n/],
  titleSmallWord: [/los|las|en|para|por|sobre|que|con/],
  numberWord: [/n[úu]m(?:ero)?|nro|n\.? ?[º°o]/],
  editionWord: [/versión|edición/],
  citedAs: [
    /(?:Esta|La presente) [Ll]ey (?:se (?:conocerá|denominará|citará)|(?:será|podrá ser) (?:conocida|citada))(?: como)?/,
  ],
  restates: [/(?:fija|aprueba)(?: el texto [^.]{5,60}? del?)?(?: la| el)?/],
  titleLabel: [/asunto/],
  masthead: [
    /ministerio|secretar[íi]a|presiden(?:te|cia)|congreso|c[áa]mara de|gobierno|jefatura|asamblea|departamento/,
    /(?:bolet[íi]n|diario|gaceta|registro) oficial|rep[úu]blica del?|superintendencia|agencia/,
  ],
  notATitle: [
    /[íi]ndice|sumario|pre[áa]mbulo|introducci[óo]n|exposici[óo]n de motivos|por cuanto|considerando|decreta/,
    /(?:[IVX]+\. )?disposiciones generales|(?:texto|legislaci[óo]n) (?:consolidad[oa]|vigente)/,
  ],
  divisionWord: [/libro|t[íi]tulo|cap[íi]tulo|secci[óo]n|art[íi]culo|art|anexo|p[áa]g(?:ina)?/],
  otherLawFollows: [/se (?:deroga|modifica)n?|que modifica/],
  enactingFormula: [/decreta|sancionan?|ha dado la ley|a todos los que la presente vieren/],
  ownDate: [/fecha(?: de)?(?: promulgaci[óo]n)?|sancionada|promulgada/],
  otherDate: [/modificaci[óo]n|reforma\p{L}*|actualiza\p{L}+|vigencia|publica\p{L}+|generado|versi[óo]n/u],
  textAsOf: [/[úu]ltima modificaci[óo]n/],
  statusLabel: [/estado/],
  draftMark: [/borrador/],
  draftOpening: [/borrador del?/],
  proposedOpening: [
    /(?:ante)?proyecto de (?:ley|real decreto|decreto|reglamento|orden)|proposici[óo]n de ley|propuesta de (?:reglamento|directiva)/,
  ],
  repealedMark: [/(?:(?:norma|disposici[óo]n|ley) )?(?:derogad|abrogad)[ao]/],
  authorityOf: [/(?:rep[úu]blica|congreso|gobierno|reino?|rey|naci[óo]n|estado(?: plurinacional)?)(?: del?)?/],
  outsidePlace: [/(?:fuera|territorio|Constitución(?: Política)?) del?/],
};
