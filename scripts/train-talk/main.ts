// Learns to tell small talk from questions, from the model-written messages in lines/, and writes the weights for chat.
import { writeFileSync } from "node:fs";
import { trainTalk } from "./train.ts";

const weights = trainTalk();
writeFileSync(
  new URL("../../core/chat/conversation/talk-weights.ts", import.meta.url),
  `// Written by scripts/train-talk. Change its lines, not this file.\nexport const TALK_WEIGHTS: string = \`${JSON.stringify(weights)}\`;\n`,
);
console.log(`${Object.keys(weights).length} signs have weights.`);
