import type { SmallTalk } from "../small-talk.ts";

export const SMALL_TALK: SmallTalk = {
  greeting: `hej, hejsa, goddag, godmorgen, god morgen, davs, hvad kan du, hvem er du, hjælp`,
  thanks: `tak, takker, hjalp, nyttigt`,
  assent: `fint, forstaet, perfekt, fedt, det giver mening, i orden, javel, farvel, god dag, god weekend, glem det`,
  complaint: `forkert, ikke rigtigt, ikke det jeg, passer ikke, hjælper ikke, hjalp ikke, svarer ikke, ubrugeligt, ikke mit spørgsmal`,
  summons: `det, dette, den, ovenfor, ovenstaende, spørgsmal, spørgsmalet, svare, besvare, hjælpe, bud, siger, ved, kigge, tage`,
  filler: `alle du en et for har her hjælpen hvad kan lige mange med mig os pa skal til tusind vil`,
  opensQuestion: `hvad, hvilke, hvilken, hvilket, hvem, hvornar, hvor, hvordan, hvorfor, skal vi, ma vi, ma man, kan vi, er, gælder, forklar`,
  goesOn: `og, nu, ogsa, en ting mere`,
};
