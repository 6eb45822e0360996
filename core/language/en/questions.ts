import type { Cues } from "../cues.ts";
import { pattern } from "../pattern.ts";

/** A plural, or a noun for many things: "records", "information". */
const THINGS = /(?:information|\p{L}{3,}[^su\s]s|criteria)(?<!\b(?:does|was|has|is|happens|counts|means))/u;
const AFTER_THINGS = /of|for|to|must|shall|should|do|does|are|can|may|apply|have|has|exist|need|make|count/;

const HIGHEST = /max(?:imum)?|highest|largest|biggest|top|worst|heaviest/;
const TIME = /(?:\p{L}+ )?(?:time|notice|warning|leave|holiday|vacation)/u;
const SUM = /fines?|penalt(?:y|ies)|amount/;

export const QUESTIONS: Cues = {
  opener: [
    /(?:hi|hello|hey)[,! ]/,
    /quick question[:,]/,
    /(?:can|could|would) you(?= please| show| tell| help)/,
    /please/,
    /(?:show|tell) (?:me|us)(?: about)?/,
    /help(?: me| us)? (?:with|understand)/,
    /do you know|I(?: would|['’]d)? (?:like|need|want) to know/,
  ],
  asksList: [
    /^(?:list|enumerate|name)\b/, // List the principles
    /\bwhat are (?:the|my|our|all)\b/, // What are our duties?
    pattern()`\b(?:what|which) (?:[\p{L}\d]+[- ]){0,4}${THINGS} ${AFTER_THINGS}\b`, // Which records must we keep?
    /\b(?:for|in|on|under) (?:what|which) (?:reasons|cases|circumstances|situations|grounds|conditions)\b/,
    /\blist,? please\b|\b(?:do|must) we list\b/,
    /^when (?:can|may) /, // When can we refuse?
    /\bwhat (?:lets|allows|entitles)\b/, // What lets us send it abroad?
  ],
  asksContents: [
    /\b(?:what|which)\b.{0,90}\b(?:contain|included?|consist|comprise|be in|go(?:es)? in(?:to)?)\b/,
    /\bwhat (?:must|should)\b.{0,70}\b(?:say|state|cover|spell out|set out|hold|list)\b/, // What must the notice say?
  ],
  asksDuration: [
    pattern()`how much ${TIME}`,
    /how (?:long|soon|quick(?:ly)?|fast|often|old|many (?:hours|hrs|days|weeks|months|years))/,
    /deadlines?|time ?(?:limits?|frames?|lines?)|by when|within what|duration/,
    /(?:what|which|minimum) (?:age|period)|retention period/,
  ],
  asksAmount: [
    pattern()`how (?:much(?! ${TIME})|large|big|high)`,
    /what (?:fines?|penalt(?:y|ies))/,
    // the maximum administrative fine
    pattern()`(?:${HIGHEST}|minimum|what(?:['’]?s| is| are) the) (?:[\p{L}\d]+ ){0,3}${SUM}`,
    /(?:most|worst) (?:\p{L}+ ){0,5}(?:fined?|penali[sz]ed)/u, // the most that we can be fined
    pattern()`${SUM} (?:cap|ceiling|amount|max(?:imum)?)`, // the fine cap
  ],
  asksDate: [
    /(?:from|since|by|until) when|(?:what|which) date/,
    /when (?:does|did|will) .{0,60}(?:force|effect|start|apply|from)\??$/, // When does it come into force?
  ],
  asksWhen: [/when/],
  asksDuty: [/must|need|have to|has to|require[sd]?|mandatory|obliged|obligations?/],
  asksHighest: [HIGHEST, /the most|cap|ceiling|higher|bigger/],
  forOffence: [/for|if|when/],
  party: [
    /us|me|anyone|someone/,
    /(?:\p{L}+ )?(?:compan(?:y|ies)|business(?:es)?|firms?|organi[sz]ations?|undertakings?|corporations?)/u,
  ],
  asksMeaningOf: [
    /(?:differences?|distinction) between (.+?) and (.+)/,
    /(?:definition|meaning) of (.+)/,
    /^what (?:does|do) (?:(?:the )?term )?(.+?) (?:mean|stand for)/,
    /^(?:what|who) (?:an?|the) (.+?) (?:is|are|means)$/, // what a processor is
    /^how (?:is|are) (.+?) defined/,
    /(?:^| )define (.+)/,
    // What counts as consent?
    /^(?:what|who)(?: is| are|['’]?s| counts| qualifies)(?: considered| meant by| regarded)?(?: as| to be)? (.+)/,
  ],
  asksMeaning: [
    /\b(?:defin|mean(?:s|t|ing)?\b|counts? as|considered|qualif(?:y|ies) as|constitutes?|difference between|the term)/,
    // "What is a processor?", but not "What is the deadline for a report?"
    /^(?:what['’]?s|(?:what|who) (?:is|are)) (?!the \w+ (?:of|for|on|to) |required|needed)/,
  ],
  afterTerm: [/under|according to|in|for the purposes of/],
  asksExceptions: [/(?:exceptions?|exemptions?)(?: to (?:that|this|it))?/],
  shapeWord: [/contains?|included?s?|mean|exactly|else|too|again|please/],
  gistWord: [
    /can|could|you|please|explain|summari[sz]e|summary|describe|compare|and|with|vs|versus|difference|between/,
    /tell|me|us|to|about|what|does|do|is|are|the|of|in|under|means?|requires?|covers?|says?/,
    /plain|simple|english|words|terms/,
  ],
  showWord: [
    /show|me|see|read|open|quote|give|get|display|print|please|the|a|of|in|to|under|at|and|what|whats|s/,
    /does|do|did|is|are|about|says?|states?|provides?|text|full|wording|eu/,
  ],
  asksChanges: [/chang(?:ed|es)|change|amended|amendments|new|differen(?:t|ces?)|redline|diff|compare/],
  changesWord: [
    /what|whats|s|how|has|have|had|did|was|were|is|are|been|be|the|a|in|to|of|for|with|there|any|show|me|list/,
    /tell|please|made|change[ds]?|amended|amendments|new|different|differences?|redline|diff|compare|between/,
    /and|versions?|text|latest|last|old|previous|recent|recently|it|since|from|until/,
  ],
  continues: [/(?:and |but )?(?:what|how) about|what if|and|but|also|same for/],
  also: [
    /and|also|but|plus|oh|btw|by the way|now|next|cheers|thank you|(?:one more|another)(?: thing| question| one)?/,
  ],
  penalty: [/fine[sd]?|penalt(?:y|ies)/],
  opensWhole: [
    /(?:(?:at|by|from|for|in|to|under) )?(?:what|whats|which|who|when|where|why|how)/,
    /do|does|is|are|can|may|must|should|will/,
  ],
  fragment: [/for|in|under|as of|to|with|if|even|only/],
  bareQuestion: [/how|when|who|why|by|any|are there/],
  pointsBack: [/it|its|that|this|these|those|they|them|their|there|same/],
  seam: [/,? and (?=(?:what|when|who|how|which|where) )/],
  underLaw: [/under|according to|pursuant to|per|compl(?:y|ies|iance|iant) with/],
  inLaw: [/in|of|by|from/],
  lawSays: [/says?|requires?|appl(?:y|ies)|allows?|defines?|mandates?|permits?|prohibits?/],
  inPlace: [/in|under/],
  asOf: [
    /as[ -](?:of|at|on):?/,
    /as it (?:stood|was) (?:on|in|at)/,
    /(?:in force|in effect|applicable|valid) (?:on|at|in)/,
  ],
  onDate: [/on/],
  asksAboutThen: [/what (?:was|were)|did|^was|applied|appl(?:y|ies)/],
  questionStart: [/what|which|was|were|did|how|who/],
  since: [/since|from|between/],
  until: [/to|until/],
  inYear: [/in/],
  dateJoint: [/day of|of/],
  daySuffix: [/st|nd|rd|th/],
};
