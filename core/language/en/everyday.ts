import { oneOf, pattern } from "../pattern.ts";

/* Wordings by which a quoted answer is matched to the way in which a question is put. */

/** A sentence that asks, with or without a question mark. */
export const ASKS = /\?|^(?:how|what|when|who|which|where|why|do|does|can|is|are|must|should)\b/i;

/** A question that no "yes" or "no" answers, and that a list often does. */
export const OPEN = /(?:^|[.?:] )(?:what|which|when)\b/i;

/** A closing part that only asks whether the rule has limits, and so says nothing of its subject. */
export const AND_LIMITS = pattern("i")`,? (?:and|or) ${oneOf(
  /(?:is|are) there (?:a catch|any way (?:out|a?round)[^?]*|(?:any )?(?:exceptions?|exemptions?|conditions))/,
  /on what conditions/,
  /when (?:doesn['’]t|does not) (?:that|it) apply/,
)}(?=\?|$)`;
/** A question about how far a rule goes, which one paragraph seldom settles. */
export const ASKS_LIMITS = pattern("i")`${oneOf(
  AND_LIMITS,
  /\b(?:always|never|ever|no matter what|exceptions?|true that)\b/, // Must we always…?
  /, (?:right|correct|yes|(?:does|do|is|are|can)(?:n['’]t)? (?:it|they|we))\?$/, // …, right?
  /, and (?:can|when|who|what if|does|is)\b/, // How long do we have, and can we extend it?
)}`;

/** Before a place that something goes to or lies in, whose law is not the one asked about. */
export const BEFORE_DESTINATION = pattern("i")`\b${oneOf(
  /(?<!(?:appl(?:y|ies)|sell|selling|refund|ship) )to/, // send it to India, but not: sell to France
  /outside(?: of)?/, // outside the EU
  /(?:servers?|stored?|hosted|vendor|supplier|provider|cent(?:er|re)) in/, // servers in Ohio
)} (?:an? |the |our )?$`;
/** After a place that only says where a supplier is from. */
export const AFTER_ORIGIN = /^[ -](?:\w+ ){0,2}(?:vendor|supplier|provider|server|cloud|parent)s?\b/i;

/** "Where an incident occurs, ". */
const OPENING_CLAUSE = /[^,]{0,120}, /;
const PUBLIC_BODY =
  /commission(?:er)?|authorit(?:y|ies)|board|agency|secretary|office|government|attorney general|registrar/;

/** The opening of a rule for a public body. Staff mostly ask what they themselves must do. */
export const ADDRESSES_AUTHORITY = pattern(
  "i",
)`^${OPENING_CLAUSE}?(?:[\w-]+ ){0,4}${PUBLIC_BODY}\b(?: [\w-]+){0,3},? (?:shall|may|must|will)\b`;
/** A question that is about a public body, or about what one may do. */
export const NAMES_AUTHORITY = pattern(
  "i",
)`\b(?:${PUBLIC_BODY}|regulator|watchdog|member state|supervis|enforce|fine|penalt)`;

/** The opening of a definition. */
export const DEFINES = /^[‘“"]?[^.,;:]{1,60} (?:means|has the meaning)\b/;

const COUNT = /\d+|one|two|three|four|five|six|seven|ten|twelve|twenty|thirty|fifty/;

/** A manner of asking, and the manner of the rules that answer it. */
export const MANNERS: readonly [asked: RegExp, answered: RegExp][] = [
  [
    /\b(?:can (?:we|i|an?|the|our)|allowed|ok(?:ay)?|legal|banned|acceptable|permitted)\b/i,
    /\b(?:shall not|may not|must not|cannot|prohibited|only (?:if|where|when))\b/i,
  ],
  [
    /\b(?:exempt\w*|exceptions?|still|really|excluded|refuse|get out|never|always)\b/i,
    /\b(?:not apply|not be required|not required|exempt\w*|only be required|may refuse|may deny)\b/i,
  ],
  [/\b(?:appl(?:y|ies) to|cover(?:ed|s)?|caught|in scope|fall under)\b/i, /\b(?:appl(?:y|ies) to|scope)\b/i],
  [/\b(?:with no|there is no|without an?)\b/i, /\b(?:absence of|in default of|where there is no)\b/i],
  [/\bhow often\b/i, /\b(?:yearly|annual(?:ly)?|once (?:a|every)|every \w+ (?:years|months)|periodic(?:ally)?)\b/i],
  [/\b(?:counts? as|considered|make us|qualif(?:y|ies))\b/i, /\b(?:means|considered|deemed|presumed)\b/i],
  [/\b(?:fine[sd]|penalt(?:y|ies)|jail|prison|punish\w*)\b/i, /\b(?:fines?|penalt(?:y|ies)|imprisonment)\b/i],
  // "Is it true that we have three days?"
  [
    pattern("i")`\b${COUNT} (?:hours?|days?|weeks?|months?|years?)\b[^.]*\?`,
    /\b(?:hours|days|weeks|months?|years?)\b/i,
  ],
];

/** The asker's own size or sum, and the threshold that it is to be held against: "40 staff", "fewer than 250". */
export const OWN_FIGURE = /(?<![\p{L}\d./(§-]|(?:art|article|section|s) )\d{1,3}(?:,\d{3})*(?:[km%]| \p{L})/iu;
export const THRESHOLD = pattern(
  "i",
)`\b(?:(?:fewer|less|more) than|at least|exceed\w*|excess of|below) \W?${COUNT}|\b${COUNT} or more`;

/** Words that only ask for a comparison, and those that stand between its two sides. */
export const COMPARES = /\b(?:compar(?:e[ds]?|ison)(?: with| to)?|differ(?:s|ent|ences?)?|between|versus|vs)\b\.?/gi;
export const BETWEEN_SIDES = /[.?] |\b(?:compared (?:with|to)|with|and|or|than|versus|vs)\b/i;

/** A sum in a currency that is not known: "a fine of 500 crowns". */
export const STATES_SUM = /\b(?:fine|penalty|fee|sum) (?:of|not exceeding)(?: up to)? \d/i;

/** A rule that sets a fine, and the words that a question for the highest one may have without naming an offence. */
export const SETS_FINE = /\b(?:fine[sd]?|penalt(?:y|ies))\b/i;
export const ABOUT_ANY_FINE = `fine fined penalty penalised max maximum highest largest biggest top worst heaviest most cap ceiling higher
  bigger amount civil administrative monetary money company business firm organisation face get hit pay breach violation
  infringement case possible risk whats lower one`;

const MOVES = /go|travel|drive|fly|move|ride|sail|cycle|be (?:driven|flown|ridden)/;

/** "How fast" mostly asks for a deadline. Of something that moves, it asks for a speed. */
export const HOW_FAST_IT_MOVES = pattern(
  "i",
)`\bhow (?:fast|quickly)(?= (?:may|can|could|is|are)\b[^?.]{0,60} ${MOVES}\b(?! (?:back|live|public|ahead|out|into|to|data)\b))`;
