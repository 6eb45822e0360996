/*
 * A cue is a wording that the code looks for. Each language gives its own branches, and `cue` in languages.ts joins
 * those of all languages, since people mix them. The code that uses a cue decides where it must stand and whether
 * capitals matter. A branch has no capturing group unless its cue says so.
 */

/** Small words that other cues are built with. */
type GrammarCue =
  /** "the", "a": with the space or apostrophe after it. */
  | "determiner"
  /** "the" alone, with the space or apostrophe after it. */
  | "the"
  | "and"
  | "or"
  /** Other words that join the items of a list of provisions. */
  | "alsoAnd"
  /** The "to" of a range. */
  | "through"
  /** What joins a provision to the one that holds it, or to its law. */
  | "of"
  /** Words that a title leaves in lower case, and that give no initial. */
  | "smallWord"
  /** Words that a sentence has and a heading seldom does. */
  | "verb";

/** What a question asks for. */
type QuestionCue =
  /** Polite words before the question. */
  | "opener"
  | "asksList"
  /** It asks what something must contain. */
  | "asksContents"
  | "asksDuration"
  | "asksAmount"
  | "asksDate"
  | "asksWhen"
  | "asksDuty"
  | "asksHighest"
  /** The word before an offence, as in "the maximum fine for a late report". */
  | "forOffence"
  /** Who would pay, as in "the maximum fine for a company". */
  | "party"
  /** Captures the term or the two terms whose meaning is asked for. */
  | "asksMeaningOf"
  /** It asks for a meaning, though the term cannot be picked out. */
  | "asksMeaning"
  /** What may follow such a term: "under the GDPR". */
  | "afterTerm"
  | "asksExceptions"
  /** Words that ask only for a shape of answer. */
  | "shapeWord"
  /** Words around a citation that ask for the provision in plain words. */
  | "gistWord"
  /** Words around a citation that ask only to see it, without accents. */
  | "showWord"
  | "asksChanges"
  /** The other words of "What has changed since…?", without accents. */
  | "changesWord"
  /** Opens a follow-up: "what about". */
  | "continues"
  /** Stands before one more question, which may be on another subject: "also", "one more thing". */
  | "also"
  | "penalty"
  /** Opens a whole question: "when", "must". */
  | "opensWhole"
  /** Opens a follow-up that is only a phrase: "for processors?". */
  | "fragment"
  /** Opens a follow-up that is only a question word: "how long?". */
  | "bareQuestion"
  | "pointsBack"
  /** Between two questions in one sentence. */
  | "seam"
  /** Before a law's name: "under", "according to". */
  | "underLaw"
  /** Before a law's name or any other noun: "in", "of". */
  | "inLaw"
  /** After a law's name: "requires". */
  | "lawSays"
  /** Before a place whose law is meant. */
  | "inPlace"
  /** Says that a date is the one to answer for. */
  | "asOf"
  /** Says so only where it opens the question, or where the question is about the past. */
  | "onDate"
  | "asksAboutThen"
  /** The start of a question word, after a date that opens the question. */
  | "questionStart"
  | "since"
  | "until"
  | "inYear"
  /** Between a day, its month and its year: "of", "de". */
  | "dateJoint"
  /** After a day's digits: "th", "er". */
  | "daySuffix";

/** How laws are drafted. */
type DraftingCue =
  /** Holds a negative word and negates nothing: "not later than". */
  | "falseNegation"
  /** A sentence with this in it takes back part of the one before. */
  | "setsAside"
  /** "This Regulation" at the start of a sentence, which points at no earlier sentence. */
  | "thisLaw"
  | "following"
  | "allOf"
  | "anyOf"
  | "listsContents"
  | "obliges"
  /** A time with no number: "without undue delay". */
  | "uncountedTime"
  /** Opens a sentence that only points elsewhere or explains another. */
  | "aside"
  /** Before a reference whose target goes first: "subject to". */
  | "yieldsTo"
  /** Before a reference whose target gives way: "notwithstanding". */
  | "overrides"
  /** After a reference whose target gives way: "shall not apply". */
  | "doesNotApply"
  | "means"
  | "aboutDefinitions"
  | "hereinafter"
  | "amends"
  | "amendingHeading"
  /** After the name of a law. */
  | "isRepealed"
  /** Before the name of a law. */
  | "repeals"
  /** The heading of the provision that says when a law applies. */
  | "commencementHeading"
  | "appliesFrom"
  /** The whole law, as the subject of "applies from". */
  | "wholeLaw"
  | "however"
  | "exceptFor"
  /** After a date that holds only for some cases: "as regards". */
  | "asRegards"
  /** All of "This Act comes into force on", up to the date. */
  | "inForceOn"
  | "ofThis"
  | "ofThat"
  /** Before a citation of a law that is not named: "its". */
  | "possessive"
  /** After "of", words that are no law. */
  | "notALaw"
  /** The noun that ends a law's name, in lower case. */
  | "lawNoun"
  /** A word for a kind of law, without accents, which names none by itself. */
  | "kindOfLaw"
  /** Between "of" and the name of an EU act: "Council", "Delegated". */
  | "actAuthor"
  /** After a citation: "et seq.". */
  | "andFollowing"
  /** After a number that is a quantity, and so no further item of a list of provisions. */
  | "quantity"
  | "euRegulation"
  | "euDirective"
  | "euDecision"
  | "euRecommendation"
  /** The kinds of national law that go by a number and a year. */
  | "numberedAct"
  /** The formula that ends the recitals. */
  | "enacting"
  /** The first words after the last provision. */
  | "closing"
  | "contentsHeading"
  /** What stands in the place of a unit that is not printed: "Reserved". */
  | "unitGone"
  /** Words that are numbered in sequence, and are no provisions: "Table", "Figure". */
  | "caption"
  | "page";

/** How a document names and dates itself, and says whose it is and whether it holds. */
type TitleCue =
  /** The nouns of a title that say what kind of document it is. */
  | "statuteWord"
  | "regulationWord"
  | "rulesWord"
  | "guidanceWord"
  | "policyWord"
  | "standardWord"
  | "contractWord"
  | "treatyWord"
  | "constitutionWord"
  | "documentWord"
  /** The same as the end of a longer word: "…gesetz", "…法". */
  | "statuteEnding"
  | "regulationEnding"
  | "documentEnding"
  /** Beyond `smallWord`, words that give a title no initial and that people leave out of it. */
  | "titleSmallWord"
  /** A line that starts with it carries on the title above it: "on", "concerning". */
  | "subjectFollows"
  /** The "No" of "Law No. 5", without its full stop. */
  | "numberWord"
  /** Before the number of an edition: "Revision". */
  | "editionWord"
  /** All of "This Act may be cited as", up to the name. Capitals matter. */
  | "citedAs"
  /** In such a clause, it shows that only a part is being named: "This chapter". */
  | "partOfLaw"
  /** Opens the title of a decree whose whole content is another law, up to that law's name. */
  | "restates"
  /** The field of a form that holds the title: "Subject". */
  | "titleLabel"
  /** A word of a line that names a publisher or its gazette. */
  | "masthead"
  /** A whole line that is set like a title and could stand on any document: "Final report". */
  | "notATitle"
  /** Opens a sentence that describes a law and is not its name: "An Act to". */
  | "longTitle"
  /** Opens the heading of a part of the text. */
  | "divisionWord"
  /** Opens a line that shows a paper to be about the law that it names: "Explanatory Notes". */
  | "aboutALaw"
  /** In a title, what follows it is about another law: "repealing". */
  | "otherLawFollows"
  /** Over a table of earlier versions, whose dates and drafts are not this text's. */
  | "historyHeading"
  /** In the sentence that says who made a law. */
  | "enactingFormula"
  /** Before the day on which a document was adopted or delivered. */
  | "ownDate"
  /** Beside a date that is another: of a hearing, an update or a print-out. */
  | "otherDate"
  /** Before the date of a consolidation. */
  | "textAsOf"
  | "statusLabel"
  /** The field of a form that names other documents: "Supersedes". */
  | "replacesLabel"
  /** The whole of a stamp, or of a line or a part of one, that gives a status. */
  | "draftMark"
  | "proposedMark"
  | "withdrawnMark"
  | "repealedMark"
  /** The first words of a title that give a status: "Proposal for a". */
  | "draftOpening"
  | "proposedOpening"
  /** Before such a mark in a sentence: "This guidance has been". */
  | "thisTextIs"
  /** Shows that a text which still calls itself a bill was passed. */
  | "enactedMark"
  /** Before the country whose document it is: "Parliament of". */
  | "authorityOf"
  /** A law says this of its own country: "outside", "the territory of". */
  | "outsidePlace";

export type Cue = GrammarCue | QuestionCue | DraftingCue | TitleCue;

export type Cues = Partial<Record<Cue, readonly RegExp[]>>;
