/* What may differ between two English questions that mean the same. Nothing here may change an answer. */

/** Each line is a pattern, and the one word that it is read as. They are applied in order, to lower case. */
export const SAME_MEANING: readonly [RegExp, string][] = [
  [/^(?:quick (?:one|q|question)|question|hi|hello|hey)\b[^:,]{0,12}[:,]/, ""],
  [
    /^\s*(?:(?:would|could|can) you (?:mind )?(?:confirm|check|clarify)(?:ing)?|(?:i am |just )?wondering) (?:if|whether)\b/,
    "",
  ],
  [/^sorry\b[^,]{0,60}, (?:but )?/, ""],
  [
    /^(?:if|whether) (?=we |i )|\b(?:please|pls|plz|thx|cheers|thanks|thank you|actually|really|exactly|still|ever)\b/g,
    " ",
  ],
  [/n['’]t\b|\bnever\b|\bcannot\b/g, " not"],
  // "Need not" is not "must not".
  [
    /\bnot (?=(?:we |i )?(?:have|need|required|obliged|obligated) to\b)|(?<=\bneed (?:we |i )?)\s*not\b/g,
    "needless not ",
  ],
  // A letter that numbers something would pass for a small word, and the month for a permission.
  [/\(([a-z]{1,4})\)/g, " 0$1 "],
  [/\b(annex|appendix|part|schedule|chapter|title|class|category|type) ([a-z])\b/g, "$1 0$2"],
  [/(?<=\b(?:in|by|from|until|since|of|before|after|\d{1,2}) )may\b/g, "monthfive"],
  [/\bwhat['’]?s\b/g, "what is"],
  [/\bwhat is the (?:deadline|time ?limit|time ?frame) (?:for|to)\b/g, "howlong must"],
  // With a verb such as "keep" or "wait", these words ask for a duration and not for a deadline.
  [
    /\bhow long (?:do|does) (.{1,30}?) have to(?= (?:report|notify|inform|tell|respond|reply|answer|file|submit|send|register|appeal|object|comply|delete|erase|refund|return|cancel)\b)/g,
    "howlong must $1",
  ],
  [/\b(?:how (?:soon|quickly|fast)|by when|within what (?:time|period))\b/g, "howlong"],
  [/\bhow (?:often|regularly|frequently)\b/g, "howoften"],
  [/\bin (?:which|what) (?:cases|circumstances|situations)\b/g, "when"],
  [/\b(?:(?:have|has|need|needs|required|obliged|obligated|supposed) to|must|shall|should)\b/g, "modalmust"],
  [/\b(?:(?:allowed|permitted|able|ok|okay|legal|lawful)(?: for (?:us|me))? to|can|could|may)\b/g, "modalmay"],
  [/\b(?:is|are) (.{1,60}?) (?:required|mandatory|compulsory|needed|necessary)\b/g, "modalmust $1"],
  [/\bneeds?\b/g, "modalmust"],
  [/\b(?:is|are) (.{1,60}?) (?:allowed|permitted|legal|lawful)\b/g, "modalmay $1"],
  [/\b(?:appoint|designate|carry out|conduct|perform)\b(?= an?\b)/g, " "],
  [/\bin (?:the )?scope of\b|\bcovered by\b|\bsubject to\b/g, "apply"],
  [/\beuros?\b|\beur\b/g, "sign8364"],
  [/is(?=(?:ed|es|ing|ation|e)s?\b)/g, "iz"],
  [/\b(?:more than|above|exceeding)\b/g, "over"],
  [/\b(?:less than|fewer than)\b/g, "below"],
  [/\b(?:max|highest|biggest|largest)(?: possible)?\b/g, "maximum"],
  [/\bpenalt(?:y|ies)\b/g, "fine"],
  [/\b(?:staff(?: members?)?|members? of staff)\b/g, "employee"],
  [/\bclients?\b/g, "customer"],
  [/\bvendors?\b/g, "supplier"],
  // To report someone is not to tell them.
  [/\breport(?:ing)?(?= (?:an?|the|our|my) \w{1,30}(?:[eo]r|ee)s?\b)/g, "denounce"],
  [/\b(?:notify(?:ing)?|inform(?:ing)?|tell(?:ing)?|report(?:ing)?)\b/g, "notify"],
  [/\b(?:retain(?:ing)?|keep(?:ing)?)\b/g, "keep"],
  [/\b(?:eras(?:e|ing|ure)|delet(?:e|ing|ion))\b/g, "delete"],
  [/\b(?:dut(?:y|ies)|responsibilities)\b/g, "obligation"],
  [/\b(?:counts?|qualif(?:y|ies)) as\b|\bconsidered\b/g, " "],
  [/\bfalls? under\b/g, "apply"],
  [/\bdefective\b/g, "faulty"],
  [/\b(?:sack|fire)\b(?= (?:an?|the|our|someone|them)\b)/g, "dismiss"],
  [/\bhrs?\b(?<=\d ?hrs?)/g, "hour"],
];

/** Search passes over these words, but they turn a question into another. */
export const TELLING_SMALL_WORDS = "what which who whose when where why how from by if or us me they he she was were";

/** Small words that may be left out, but not changed for one of another group: "to China", "in China". */
export const RELATING_WORDS = ["to", "in at", "with", "about on", "for", "of", "our my", "their his her"];

/** People and bodies, of whom it matters who acts on whom. */
export const PARTY = /(?:[eo]r|ee|ant|ent|ian|ist|ity|ary|company|bank|child|firm|part(?:y|ie)|business)s?$/;
export const ASKER = /^(?:i|we|my|our)$/;

/** With one of these in a question, the order of its words counts. */
export const ORDERING_WORDS = "from by if not no without before after than unless instead into us me";

/** Here "need" stands between two things, and is no mere "must". */
export const NEEDS_A_THING = /\bneeds? (?!to\b)/i;
