import type { Cues } from "../cues.ts";
import { pattern } from "../pattern.ts";

const THIS_MAY_BE = /(?:This|These) (?:\w+ ){1,2}(?:may|shall) be(?: known,? and (?:may|shall) be)?/;
const STAGE = /initial|final|second|third|public|working|exposure|consultation|discussion|confidential/;

export const TITLES: Cues = {
  statuteWord: [/act|law|code|ordinance|statute|decree[- ](?:by )?law|bill(?! of)/],
  regulationWord: [/regulations?|order|decree|by-?laws?|resolution|directions?|determination|award/],
  rulesWord: [/rules?|rulebook|sourcebook/],
  guidanceWord: [
    /guid(?:ance|elines?|e)|code of (?:practice|conduct)|impact assessment|explanatory (?:notes|memorandum)/,
    /circular|principles|recommendations?|advisory|bulletin|supervisory statement|checklist|faqs?/,
  ],
  policyWord: [/policy/],
  standardWord: [/standards?|framework|specification|benchmark|baseline|criteria/],
  contractWord: [/agreement|addendum|contract|licen[cs]e|terms (?:of|and) (?:service|use|conditions|business)/],
  treatyWord: [/convention|treaty|covenant|declaration(?= of| on)/],
  constitutionWord: [/constitution/],
  documentWord: [
    /notice|directive|decision|handbook|manual|report|procedures?|protocol|charter|instruction|paper|requirements/,
  ],
  titleSmallWord: [/at|from|as/],
  subjectFollows: [/of|on|for|and|to|concerning|regarding|relating/],
  numberWord: [/no|number/],
  editionWord: [/version|ver|v|revision|rev|r|edition|release/],
  citedAs: [
    // This Act may be cited for all purposes as
    pattern("")`${THIS_MAY_BE} (?:cited|called|known|referred to)(?: for all purposes)?(?: as)?(?! and)`,
    /(?:This|These) (?:Act|instrument|[Rr]egulations?|[Rr]ules|Order|Code|Determination) (?:is|are)(?: called)?(?= the \p{Lu})/u, // This Act is the
    /The short title of this \w+ (?:is|shall be)/,
  ],
  partOfLaw: [/(?:sub)?(?:chapter|title|part|section)|division|article|schedule/],
  titleLabel: [/(?:document |policy |short )?(?:title|name)|subject|sub|re/],
  masthead: [
    /ministry|department|office (?:of|for)|government|parliament|congress|senate|legislature|general assembly/,
    /(?:committee|commission|council|authority|agency|board|bureau|institute|administration|organi[sz]ation)(?= o[fn] | for | ?\(|$)/,
    /gazette|official journal|federal register|statutory instruments|(?:laws|republic|kingdom|state|statutes) of/,
    /(?:central|reserve) bank|court of|supreme court|high court|published by|(?:ltd|limited|llc|inc|plc|corp|corporation|gmbh)\.?$/,
  ],
  notATitle: [
    /(?:final|interim|annual) (?:report|version|text)|an act|a bill|judgment|notification|extraordinary/,
    /(?:table of )?contents|arrangement of \w+|index|foreword|preface|preamble|introduction|abstract/,
    /(?:executive )?summary|acknowledge?ments|disclaimer|copyright|definitions|purpose|scope|overview|background/,
    /(?:international|european|british|national) standard|consolidation|reprint/,
    /(?:un)?official (?:translation|version|text)|translation|english|public|confidential|internal/,
    /(?:proposed|final) rules?|rules and regulations|guidance for industry|master (?:circular|direction)|(?:regulation|rule|bill) text/,
    /untitled.*|document\d*|view pdf|home|print|.*\btemplate|about:blank/,
  ],
  longTitle: [/an? (?:act|bill|ordinance) (?:to|for|relating|concerning|about|respecting)|relating to|to amend/],
  divisionWord: [/(?:sub)?(?:chapter|part|title)|book|division|section|article|annex|appendix|schedule|page|volume/],
  aboutALaw: [
    /impact assessment|explanatory (?:notes?|memorandum|statement)|guidance|a? ?(?:summary|guide) (?:for|of|to)/,
  ],
  otherLawFollows: [/amending|repealing|supplementing|implementing|on the basis of|pursuant to/],
  historyHeading: [/(?:document|version|revision|change|amendment) (?:history|control|log|changes)/],
  enactingFormula: [/be it (?:therefore )?enacted|enacted by|enacts|do enact|hereby (?:decrees?|enacts?)/],
  ownDate: [
    /date(?: of (?:judgment|decision|issue|(?:royal )?assent|adoption|delivery))?|dated|issued?(?: date)?|published/,
    /adopted|assented to|approved|made|enacted|promulgated|decided|delivered|handed down|given|rendered/,
  ],
  otherDate: [
    /hear(?:ing|d)|argued|submitted|updated?|amend\w+|revis\w+|current|print\w*|effective|force|commenc\w+/,
    /compilation|regist\w+|comments?|respon\w+|deadline|clos\w+|review|expir\w+|as (?:of|at|on)|until|laid|withdrawn/,
  ],
  textAsOf: [/compilation date|up to date as of|amended through|revised as of|last amended on/],
  replacesLabel: [/supersedes|replaces|rescinds|cancels|see also|related|references/],
  statusLabel: [/(?:document )?status|action|stage/],
  draftMark: [
    pattern("")`(?:${STAGE} ){0,2}draft(?: (?:only|copy|version|guidance|v?[\d.]+))?`,
    /draft,? (?:for|not for|subject to) [\w ]{3,40}|for (?:public )?consultation|consultation (?:paper|document|version)/,
  ],
  draftOpening: [/(?:final )?draft(?! (?:beer|animals?|surveys?|registration|boards?|and|or)\b)/],
  proposedMark: [
    /(?:(?:advance|supplemental|further) )?notice of proposed rule ?making|proposed (?:rules?|regulations?)/,
    /a bill(?: to be entitled(?: an act)?| for an act)?|(?:bill )?as introduced|introduced (?:version|in (?:house|senate))/,
  ],
  proposedOpening: [
    /proposal for an?|proposed(?= (?:\S+ ){0,6}(?:rules?|regulations?|amendments?|guid\w+|standards?)\b)/,
  ],
  withdrawnMark: [/withdrawn|superseded|rescinded|obsolete|cancell?ed|no longer (?:current|valid|in (?:force|effect))/],
  repealedMark: [/repealed|revoked/],
  thisTextIs: [/(?:this|these|the attached) (?:\w+ ){1,2}(?:has been|have been|was|were|is|are)(?: now)?(?: an?)?/],
  enactedMark: [/enrolled|chaptered|approved by (?:the )?governor|public (?:law|act) \d|assented to|royal assent/],
  authorityOf: [
    /(?:parliament|republic|kingdom|commonwealth|government|president|congress|constitution|courts?|assembly) of/,
    /(?:laws?|statutes|gazette|authority|board|bank|commission|senate|state|sultanate|federation) of/,
  ],
  outsidePlace: [/outside(?: of)?|(?:territory|Constitution) of/],
};
