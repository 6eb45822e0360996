import type { SmallTalk } from "../small-talk.ts";

export const SMALL_TALK: SmallTalk = {
  greeting: `hola, buenas, buenos dias, buen dia, que tal, como estas, que puedes hacer, quien eres, ayuda, estas ahi`,
  thanks: `gracias, agradezco, agradecido, agradecida, muy util, me sirve, me ayuda`,
  assent: `vale, perfecto, genial, entendido, de acuerdo, listo, claro, bien, estupendo, si, adios, hasta luego, olvidalo`,
  complaint: `incorrecto, incorrecta, equivocado, equivocada, esta mal, no es lo que, no es eso, no es correcto, no sirve, no me sirve, no responde, no ayuda, nada que ver`,
  summons: `esto, eso, esta, arriba, hilo, pregunta, duda, responder, responde, respondes, contestar, contesta, ayudar, ayudas, ayudarnos, mano, idea, opinas, sabes, mirar, miras, favor, porfa`,
  filler: `a al con de del echar echas el en equipo la le lo me mil muchas muchisimas muy noches nos podrias por puedes que tardes te todo todos tu una alguna y ya`,
  opensQuestion: `que, cual, cuales, quien, cuando, donde, como, cuanto, cuanta, cuantos, hay que, debemos, tenemos que, podemos, se puede, necesito, dime, explica`,
  goesOn: `y, ahora, otra, tambien, ademas`,
};
