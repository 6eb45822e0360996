import type { SmallTalk } from "../small-talk.ts";

export const SMALL_TALK: SmallTalk = {
  greeting: `bonjour, bonsoir, salut, coucou, ca va, que sais tu faire, qui es tu, aide`,
  thanks: `merci, remercie, tres utile`,
  assent: `daccord, parfait, super, compris, entendu, cest note, cest clair, tres bien, genial, nickel, top, oui, au revoir, bonne journee, bonne soiree, laisse tomber`,
  complaint: `faux, fausse, pas ca, pas ce que, pas ma question, pas utile, inutile, ne repond pas, hors sujet, rien a voir, mauvaise reponse, pas la bonne`,
  summons: `ca, cela, ceci, cette, dessus, fil, question, repondre, reponds, reponse, aider, idee, avis, penses, sais, regarder, eclairer, stp, svp, plait`,
  filler: `a au avec beaucoup bien ce cest ci de en est il la le les lui me mille nous peux pour pourrais pouvez que quen sil sur te ton tous tu un une votre vous y`,
  opensQuestion: `quel, quelle, quels, quelles, qui, quand, ou, comment, combien, pourquoi, quest ce, est ce, faut il, doit on, peut on, devons, pouvons, explique`,
  goesOn: `et, maintenant, autre, aussi, encore`,
};
