/**
 * The words of messages that ask nothing of the law. Each is a list of phrases, parted by commas, in lower case and
 * without accents or apostrophes.
 */
export type SmallTalk = {
  /** "hello", "what can you do". */
  greeting: string;
  thanks: string;
  /** "ok", "never mind", "bye". */
  assent: string;
  /** "that is wrong". */
  complaint: string;
  /** They call on the bot for something that was said before: "answer", "thoughts", "above". */
  summons: string;
  /** Single words, parted by spaces, that may stand around any of those and name no subject. */
  filler: string;
  /** A clause that starts with one of these asks for something, even without a question mark. */
  opensQuestion: string;
  /** After thanks, these bring in a new subject: "now", "one more". */
  goesOn: string;
};
