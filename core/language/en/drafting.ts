import type { Cues } from "../cues.ts";

export const DRAFTING: Cues = {
  falseNegation: [
    /whether or not|(?:but )?not limited to|not only|but also/,
    /no\.? ?(?=\d)/, // Regulation No 45
    /not? (?:later|less|more|fewer|earlier|longer) than/,
  ],
  setsAside: [/not apply|not be required|not required|be extended|be waived|be shortened|however/],
  thisLaw: [/this (?:regulation|directive|act|law|part|chapter|section|article|policy|rule)/],
  following: [/following|as follows/],
  allOf: [/(?:all|both|each) (?:of )?the following/, /(?:cumulative|following) conditions/],
  anyOf: [/(?:any|one|either) (?:or more )?of/],
  listsContents: [/includ|contain|consist|compris|at least|information|element|particulars|conten/],
  obliges: [/shall|must/],
  uncountedTime: [/without (?:undue|unreasonable) delay|immediately|no longer than|as soon as|annually/],
  aside: [/^(?:Explanation|Illustration)s?\b/, /is amended as follows/, /^(?:For other provision|See )/],
  yieldsTo: [
    /subject to|except (?:as|where|in|for)|unless|without prejudice to/,
    /with the exception of|save (?:as|where)/,
  ],
  overrides: [/derogation from|notwithstanding|despite|exempt(?:ed|ion)? from/],
  doesNotApply: [/(?:shall|does|do) not apply|(?:shall not be|is not|are not) required/],
  means: [/means?|shall mean|(?:has|have|shall have) the (?:same )?meanings?|includes?|is defined|refers to/],
  aboutDefinitions: [/definiti|defined terms|interpretation|glossary|meaning of/],
  hereinafter: [/the|hereinafter/],
  amends: [
    // is amended by striking
    /(?:is|are|shall be) (?:hereby |further )?amended(?: as follows| in accordance| as set out| to read|[—:])/,
    /(?:is|are|shall be) (?:hereby |further )?amended by (?:adding|striking|inserting)/,
    /following \w+(?: \w+)? (?:is|are|shall be) (?:added|inserted|substituted)/, // the following point is added
    /following [\w-]+ shall be (?:inserted|substituted)/, // the following sub-section shall be inserted
    /(?:is|are|shall be) (?:replaced by the following|(?:deleted|omitted)[.;]?$)/,
    / (?:substitute|insert) ?[—“]/, // for “two” substitute “three”
    /(?:, omit|^Omit) (?:“|the |sub|para|section)/,
  ],
  amendingHeading: [/amendments? (?:to|of)/],
  isRepealed: [/is (?:hereby )?repealed|shall be repealed/],
  commencementHeading: [
    /entry into force|date of application|^application$/,
    /commencement|effective date|operative date/,
  ],
  appliesFrom: [
    /shall (?:also )?(?:apply|be applicable)(?: from| as from| with effect from|$| ?:)/,
    /applies from|comes? into force on|(?:takes?|shall take) effect on/,
    /(?:becomes?|shall be(?:come)?) operative/,
  ],
  wholeLaw: [/it|this (?:regulation|act|decision|title|law)|these (?:regulations|rules)/],
  however: [/however/],
  exceptFor: [/with the exception of|except(?: for)?|other than/],
  asRegards: [/as regards|in respect of|with regard to|for|to/],
  inForceOn: [
    /This (?:Regulation|Directive|Decision|Act) (?:shall )?(?:enters?|comes?) into force on (?:the )?/,
    /(?:These (?:[Rr]ules|Regulations)|They) (?:shall )?(?:enter|come) into force on (?:the )?/,
  ],
  ofThis: [/(?:of|to|in) (?:this|these|the present)/],
  ofThat: [/thereof|thereto|(?:of|to) (?:that|the said|such|the same)/],
  possessive: [/Code|Act|Treaty|Constitution|Stat\.|U\.S\.C\.|CFR|C\.F\.R\.|\bits/],
  notALaw: [/which|whether|any|an?|its|their/],
  lawNoun: [/(?<= )(?:act|treaty|regulation|directive|convention|protocol|agreement)\b/, /charter/],
  kindOfLaw: [
    /the|acts?|law|regulations?|rules?|rulebook|directive|code|policy|guidance|guidelines?|standards?/,
    /handbook|manual|convention|treaty/,
  ],
  actAuthor: [/Council|Commission|Implementing|Delegated|EU/],
  andFollowing: [/respectively|inclusive|et seq\.?|as applicable|as appropriate/],
  quantity: [
    /%|per ?cent|(?:working |business |calendar )?(?:hours?|days?|weeks?|months?|years?)/,
    /u\.?s\.?c|c\.?f\.?r/, // the 42 of "section 5 and 42 U.S.C. 1320"
    /january|february|march|april|june|july|august|september|october|november|december/,
  ],
  euRegulation: [/regulations?/],
  euDirective: [/directives?/],
  euDecision: [/decisions?/],
  euRecommendation: [/recommendation/],
  numberedAct: [/public law|pub\. ?l\./],
  enacting: [/HA(?:S|VE) (?:ADOPTED|DECIDED|AGREED)/],
  closing: [/This (?:Regulation|Decision) shall be binding in its entirety/, /Done at /],
  caption: [/table|figure|fig|chart|box|note|footnote|example|exhibit|page|line|form|version|year|day|step|question/],
  unitGone: [/omitted|repealed|reserved|deleted|revoked|spent/],
  contentsHeading: [/(?:table of )?contents|table of (?:provisions|sections)|arrangement of \w+|index|sec\./],
  page: [/page/],
};
