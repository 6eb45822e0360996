import type { Cues } from "../cues.ts";

/*
 * How documents name themselves in the languages that have no folder. A script without spaces has no word to find,
 * so its kinds of document are endings, and its other cues take in the letters before them.
 */

export const ITALIAN_TITLES: Cues = {
  statuteWord: [/legge|codice|testo unico/],
  regulationWord: [/regolamento|provvedimento/],
  guidanceWord: [/linee guida|circolare/],
  constitutionWord: [/costituzione/],
  documentWord: [/disciplinare|capitolato/],
  titleSmallWord: [/di|dei|della|delle|degli|il|e|per/],
  numberWord: [/n/],
  masthead: [/ministero|gazzetta ufficiale/],
  notATitle: [/premess[ae]|indice|sommario/],
  divisionWord: [/titolo|capo|parte|articolo|allegato/],
  draftMark: [/bozza/],
  proposedOpening: [/(?:disegno|proposta) di legge|schema di decreto/],
  repealedMark: [/abrogat[oa]/],
};

export const PORTUGUESE_TITLES: Cues = {
  statuteWord: [/lei|consolida[çc][ãa]o das leis/],
  regulationWord: [/regulamento|resolu[çc][ãa]o|portaria|instru[çc][ãa]o normativa|medida provis[óo]ria/],
  constitutionWord: [/constitui[çc][ãa]o/],
  titleSmallWord: [/d[ao]s?|n[ao]s?|em|o/],
  masthead: [/presid[êe]ncia|minist[ée]rio|subchefia|casa civil|di[áa]rio (?:oficial|da rep[úu]blica)|assembleia/],
  notATitle: [/texto compilado|mensagem de veto|vig[êe]ncia|sum[áa]rio/],
  restates: [/(?:aprova|institui) [ao]/],
  otherLawFollows: [/altera|revoga/],
  draftMark: [/minuta/],
  proposedOpening: [/(?:projeto|proposta) de lei/],
  repealedMark: [/revogad[oa]/],
  authorityOf: [/rep[úu]blica (?:federativa )?d[eoa]/],
};

export const DUTCH_TITLES: Cues = {
  statuteWord: [/wet|wetboek/],
  regulationWord: [/besluit|regeling|verordening/],
  titleSmallWord: [/van|het|op|voor/],
  citedAs: [/(?:Deze (?:wet|regeling|verordening)|Dit besluit) (?:wordt|kan worden) aangehaald als:?/],
  masthead: [/staatsblad|staatscourant|ministerie/],
  divisionWord: [/hoofdstuk|afdeling|bijlage/],
  proposedOpening: [/voorstel van wet|wetsvoorstel/],
  authorityOf: [/koninkrijk/],
};

export const POLISH_TITLES: Cues = {
  statuteWord: [/ustawa|kodeks|prawo/],
  regulationWord: [/rozporządzenie/],
  policyWord: [/polityka/],
  constitutionWord: [/konstytucja/],
  documentWord: [/obwieszczenie|regulamin/],
  titleSmallWord: [/i|w|z|oraz/],
  subjectFollows: [/o|w sprawie/],
  citedAs: [/w sprawie ogłoszenia jednolitego tekstu ustawy [–-]/],
  masthead: [/dziennik ustaw|^rzeczypospolitej|sejmu/],
  divisionWord: [/dział|rozdział|poz/],
  ownDate: [/z dnia/],
  draftMark: [/projekt/],
};

export const CHINESE_TITLES: Cues = {
  statuteEnding: [/法典?/],
  regulationEnding: [/条例|條例|办法|辦法|规定|規定|细则|細則/],
  documentEnding: [/指南|指引|通知|规范|規範|标准|標準|政策|协议|協議/],
  masthead: [/\p{sc=Han}*(?:委员会|办公室|主席令|国务院令?|公报)/u],
  notATitle: [/目 ?[录錄]|前 ?言/],
  draftMark: [/征求意见稿|徵求意見稿|送审稿/],
  proposedMark: [/草案/],
  repealedMark: [/已?(?:废止|廢止|失效)/],
};

export const JAPANESE_TITLES: Cues = {
  statuteEnding: [/法律/],
  regulationEnding: [/規則|施行令|省令|政令/],
  documentEnding: [/規約|規程|約款|ガイドライン|指針|基準|方針|ポリシー|契約書/],
  notATitle: [/目 ?次/],
  draftMark: [/案/],
};

export const KOREAN_TITLES: Cues = {
  statuteEnding: [/법률?/],
  regulationEnding: [/시행령|규칙|규정/],
  documentEnding: [/지침|고시|약관|방침|가이드라인/],
  masthead: [/법제처|국가법령정보센터/],
  notATitle: [/목 ?차/],
};

export const TURKISH_TITLES: Cues = {
  statuteWord: [/kanunu?/],
  regulationWord: [/yönetmel[iİ](?:k|ğ[iİ])|tebl[iİ]ğ[iİ]?/],
  constitutionWord: [/anayasas[ıI]/],
  titleSmallWord: [/ve|ile/],
  numberWord: [/numarası/],
  masthead: [/resm[îiİ] gazete|bakanl[ıI]ğ[ıI]/],
  ownDate: [/kabul tarihi/],
  draftMark: [/taslak/],
};

export const VIETNAMESE_TITLES: Cues = {
  statuteWord: [/(?:bộ )?luật/],
  regulationWord: [/nghị định|thông tư|quyết định/],
  numberWord: [/số/],
  masthead: [/quốc hội|chính phủ|cộng h(?:òa|oà)|độc lập/],
  divisionWord: [/chương|điều/],
  draftMark: [/dự thảo/],
  authorityOf: [/chủ nghĩa/],
};

export const INDONESIAN_TITLES: Cues = {
  statuteWord: [/undang-undang/],
  regulationWord: [/peraturan/],
  numberWord: [/nomor/],
  subjectFollows: [/tentang/],
  masthead: [/presiden|lembaran negara/],
  notATitle: [/salinan|dengan rahmat .*/],
  divisionWord: [/bab|pasal/],
  proposedOpening: [/rancangan/],
};

export const SWEDISH_TITLES: Cues = {
  statuteWord: [/lag/],
  regulationWord: [/förordning|föreskrifter/],
  statuteEnding: [/slag(?:en)?|balk(?:en)?/],
  masthead: [/författningssamling/],
};

export const RUSSIAN_TITLES: Cues = {
  statuteWord: [/закон|кодекс/],
  regulationWord: [/постановление|приказ/],
  constitutionWord: [/конституция/],
  subjectFollows: [/об?/],
  masthead: [/^российская федерация$/],
  divisionWord: [/глава|раздел|статья/],
  draftMark: [/проект/],
};

export const ARABIC_TITLES: Cues = {
  statuteWord: [/قانون|نظام/],
  regulationWord: [/لائحة|مرسوم|قرار/],
  numberWord: [/رقم/],
};
