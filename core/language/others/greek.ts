import type { Language } from "../language.ts";

/** The numerals that count a list's points, in order. Six is "στ", so they are not the alphabet. */
export const GREEK_NUMERALS = "α β γ δ ε στ ζ η θ ι ια ιβ ιγ ιδ ιε ιστ ιζ ιη ιθ κ κα κβ κγ κδ κε κστ".split(" ");

export const GREEK: Language = {
  code: "el",
  detectedAs: "ell",
  stemmer: "greek",
  units: {
    typed: {
      annex: "παράρτημα παραρτημα",
      part: "μέρος μερος",
      chapter: "κεφάλαιο κεφαλαιο",
      article: "άρθρο αρθρο άρθρου άρθ.",
      paragraph: "παράγραφος παραγράφου παρ.",
      letter: "περίπτωση περ. στοιχείο",
    },
    below: { paragraph: " παρ. #", numbered: " περ. #", lettered: " περ. #" },
    printed: {},
  },
  cues: { of: [/του|της/], contentsHeading: [/περιεχ[όο]μενα/] },
};
