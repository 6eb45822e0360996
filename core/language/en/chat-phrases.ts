/** What Pincite says in chat around an answer. {0}, {1}… stand for the values that they are given. */
export const CHAT_PHRASES = {
  // Buttons
  fullText: "Show full text",
  related: "Related provisions",
  askPerson: "Ask a person",
  helpful: "Helpful",
  notHelpful: "Not helpful",

  // Around an answer
  notice: "This is not legal advice. Read the source before you act on it.",
  working: "Working on it…",
  modelBusy: "The model is busy. I will try again in {0} seconds.",
  youAsked: "You asked: {0}",
  theQuestion: "The question: {0}",
  updated: "This reply was updated after the message was edited.",
  closest: "Closest in the library, which may not answer:",
  choices: "The choices:",
  versionOf: "version of {0}",
  versionId: "version {0}",
  page: "p. {0}",
  printedPage: "(printed {0})",
  pages: "pp. {0}",
  printedFrom: "(printed from {0})",
  filters: 'Filters: {0} · Give one the value "all" to lift it, or type "new".',
  onlyFilters: "Type a question along with the filters.",
  fileNotRead:
    'I did not read the attached file: I answer only from the library. To add it, an admin sends it with the word "upload".',
  linkNotRead:
    'I do not open links: I answer only from the library. An admin adds a document with "upload" and its address.',
  overheard:
    'Only you see this, since people of another organisation are in the channel. An admin can change that with "scope".',
  outsider: "I answer only people of the organisation that installed me. Ask one of them.",
  unknownSender:
    "I could not confirm which organisation you belong to, so I do not answer here. Ask me in a personal chat.",
  onlyAdmin: "Only an admin can do that. Ask one, or have your id, {0}, added to PINCITE_ADMINS.",
  tooMany: "That is more than {0} questions in a minute. Ask again in {1} seconds.",

  // Remarks on a source
  draft: "draft",
  proposed: "proposed, not in force",
  withdrawn: "withdrawn",
  repealed: "repealed",
  repealedOn: "repealed on {0}",
  repealedFrom: "repealed with effect from {0}",
  dateAssumed: "version date {0} is assumed",
  byOcr: "read by OCR",
  byPage: "cited by page, since the numbering could not be followed here",
  notYetInForce: "does not apply yet: this text is in force from {0}",
  partlyUntil: "applies only in part until {0}",
  notYetApplied: "does not apply yet: applies from {0}",
  appliesFrom: "applies from {0}",
  appliesPartlyFrom: "applies from {0}, but in part only from {1}",
  superseded: "replaced by a later upload",
  ended: "this text ended on {0}",
  ends: "this text ends on {0}",
  fromReplaced: "from the version that was replaced on {0}",
  wasReplaced: "this version was replaced on {0}",
  replacedOn: "replaced on {0}",
  willBeReplaced: "a new version takes effect on {0}",
  seeRepeal: "see its repeal in {0}",
  amendedBy: "amended by {0}; the library has no newer text",

  // What the buttons give
  gone: "That answer or its sources are no longer available here. Ask again.",
  wholeOf: "The whole of {0}:",
  shownAbove: "It is in the text above.",
  goesOn: "It goes on. Open the link, or ask for one of its parts.",
  readWith: "To read with {0}:",
  exception: "Exceptions",
  definition: "Definitions",
  cites: "Cites",
  citedBy: "Cited by",
  andMore: ", and {0} more",
  nothingRelated: "I found no provision that is tied to those sources.",

  // A person's answer
  passedOn: "I have passed on the question and my answer. A person will get back to you.",
  passedOnAlone:
    "I have passed on the question, without my answer, whose sources they may not see. A person will get back to you.",
  passedOnAlready: "This question has been passed on already.",
  personAnswers: "{0}, here is the answer of {1} to “{2}”:",
  approvedAnswer: "Approved answer",
  approvedFor: "Approved by {0} on {1}, for the question “{2}”",
  ownAnswer: "What I found myself",

  // Talk
  welcome: "You are welcome.",
  noted: "All right. Ask whenever you have a question.",
  sorry: "I am sorry that it missed. Ask again in other words, or name the law.",
  whichQuestion: "I found no question to answer. Type it after my name, or forward or quote the message that has it.",
  cannotReadThread:
    "I cannot read this thread, since the app lacks {0}. An admin can grant it. Until then, type the question after my name.",
  afresh: "Starting afresh: earlier questions and filters no longer count.",
  outOfDate: "An earlier answer may be out of date.",
  newText: "{0} has a new text, the {1}, which changes what I cited for “{2}”. Ask again for a current answer.",

  // Questions to suggest
  tryAsking: "Try asking",
  askAbout: "What does {0} say about {1}?",
  askMeaning: "What does “{0}” mean?",
  askProvision: "What does {0} say?",
  askChanges: "What changed in {0}?",

  // Help
  joined:
    'Hello! Mention me with a compliance question, and I answer in its thread with the exact paragraph and a link to its page. "help" says more.',
  oneDocument: "1 document",
  documents: "{0} documents",
  noDocuments: 'There are no documents here yet. An admin adds one with "upload".',
  addDocument: "Add a document",
  intro:
    "Ask me a question, and I answer from the {0} that I have here, with the exact paragraph and a link to its page.",
  askingInSlack: "Mention me in a channel, send me a direct message, or use /pincite for a reply that only you see.",
  askingInTeams: "Write to me in a personal chat, or mention me in a channel or group chat.",
  uploadingInSlack: "Use /pincite upload for a form, or send me the file in a direct message.",
  uploadingInTeams:
    "Send me the file in a personal chat: Teams does not give bots the files in channels and group chats.",
  followUps: "Follow-ups work too.",
  narrowing: "Narrow a question by naming the law, or with {0}.",
  forAdmins: "For admins.",
  helpList: "the documents that I answer from here",
  helpShow: "a provision, or a document's contents",
  helpSearch: "the best provisions, without an answer",
  helpDefine: "each document's definition",
  helpRefs: "what it cites, and what cites it",
  helpDiff: "what changed between versions",
  helpWatch: "a summary here of each new version",
  helpSources: "what I have cited in this conversation",
  helpExport: "this conversation as a Markdown file",
  helpNew: "forget the earlier questions and filters",
  helpUpload: "add a document or a new version",
  helpUndo: "take back the newest version",
  helpHeld: "the uploads that wait for confirmation",
  helpEdit: "correct a document's details",
  helpRemove: "erase a document",
  helpStatus: "the library and the queue",
  helpCollection: "make collections, restrict them and set their members",
  helpScope: "bind this channel to collections",
  helpReviewer: 'where "Ask a person" goes',
  helpApproved: "list approved answers, and retire them",
  helpNotice: "reword the small print",
  helpAlerts: "no notes here when a cited provision changes",
};

export type ChatPhrase = keyof typeof CHAT_PHRASES;
