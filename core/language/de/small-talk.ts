import type { SmallTalk } from "../small-talk.ts";

export const SMALL_TALK: SmallTalk = {
  greeting: `hallo, guten tag, guten morgen, guten abend, moin, servus, gruezi, was kannst du, wer bist du, hilfe`,
  thanks: `danke, dank, dankeschon, hilft, hilfreich, geholfen`,
  assent: `alles klar, verstanden, prima, passt, gut, perfekt, klasse, in ordnung, ja, tschuss, schonen tag, feierabend, egal`,
  complaint: `falsch, falsche, stimmt nicht, stimmt so nicht, nicht richtig, nicht meine frage, nicht hilfreich, hilft nicht, hilft mir nicht, nicht gefragt, nicht das was, am thema vorbei, nutzlos, unsinn`,
  summons: `das, dazu, oben, frage, beantworten, antworten, helfen, weiterhelfen, idee, meinst, sagst, weisst, weißt, schauen, ubernehmen, klaren, bitte`,
  filler: `antwort auf besten da die dir du eine fur hast herzlichen hier ihnen kannst konnen konntest kurz mal mir sehr sie uns vielen von was weiter zusammen`,
  opensQuestion: `was, welche, welcher, welches, wer, wann, wo, wie, warum, muss, mussen, darf, durfen, gilt, ist, sind, gibt es, brauchen, erklare`,
  goesOn: `und, jetzt, noch, auch, ausserdem`,
};
