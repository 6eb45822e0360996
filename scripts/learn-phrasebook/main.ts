// Learns the phrasebook of everyday and legal wording from the files in pairs/, and writes it where search reads it.
import { writeFileSync } from "node:fs";
import { learnPhrasebook, readPairs } from "./learn.ts";

const book = learnPhrasebook(readPairs());
writeFileSync(
  new URL("../../core/language/en/phrasebook.ts", import.meta.url),
  `// Written by scripts/learn-phrasebook. Change its pairs, not this file.\nexport const PHRASEBOOK: string = \`${JSON.stringify(book)}\`;\n`,
);
console.log(`${book.legal.length} pairs have ${book.terms.length} terms.`);
