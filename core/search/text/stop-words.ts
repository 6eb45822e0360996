/*
 * Function words and question words, without accents. Packaged lists go further, and drop words that the law turns
 * on: "horas", "días", "third".
 */
const LISTS: Record<string, string> = {
  en: `a about am an and any are aren as at be because been being both but by can cannot could couldn d did didn do
    does doesn doing don each for from had has hasn have haven having he her here hers him his how i if in into is isn
    it its itself ll m may me might must my myself of on or our ours ourselves re s shall she should shouldn so some
    such t than that the their theirs them themselves then there these they this those to upon us ve very was wasn we
    were weren what when where whether which while who whom whose why will with would wouldn you your yours`,
  es: `a al algo algun alguna algunas alguno algunos ante como con cual cuales cualquier cuando cuanta cuantas cuanto
    cuantos de debe debemos deben debera deberan debo del desde dicha dichas dicho dichos donde e el ella ellas ello
    ellos en entre era es esa esas ese eso esos esta estan estas este esto estos ha han hay haya he hemos la las le les
    lo los me mi mis nos nuestra nuestras nuestro nuestros o para pero podemos podra podran por puede pueden puedo que
    quien quienes se sea sean ser sera seran si sobre son su sus tenemos tengo tiene tienen tu u un una unas uno unos y
    ya yo`,
  fr: `a ai au aux avec c ce ces cet cette combien comment d dans de des doit doivent dois dont du elle elles en est et
    ete etre faut il ils j je l la laquelle le lequel les leur leurs lorsque lui m ma mais me mes mon n ne nos notre nous
    on ont ou par peut peuvent pour pourquoi puis qu quand que quel quelle quelles quels qui quoi s sa se ses si soit son
    sont sur t un une vos votre vous y`,
  de: `aber als am an auch auf aus bei bin da darf das dass dem den der des die diese diesem diesen dieser dieses durch
    durfen ein eine einem einen einer eines er es fur gibt haben hat ich ihr ihre ihrem ihren ihrer im in ist kann konnen
    man mein meine mir mit muss mussen ob oder sein seine seiner sich sie sind so soll sowie uber um und uns unser unsere
    vom von wann war warum was welche welchem welchen welcher welches wem wen wenn wer werden wie wir wird wo zu zum zur`,
  da: `af at blive bliver de dem den denne der deres det dette disse du eller en er et for fra han har hun hvad hvem
    hvilke hvilken hvilket hvis hvor hvordan hvorfor hvornar i jeg kan ma man med men mig min nar og om os pa sig sin
    skal som til var ved vi vil vores være`,
  it: `a ad agli ai al all alla alle che chi come con cosa cui da dal dalla degli dei del dell della delle deve devono
    di dove e ed gli ha hanno i il in l la le lo nel nell nella o per possono puo qual quale quali quando quanto se si
    sono su sul un una uno`,
  pt: `a ao aos as com como da das de deve devem do dos e em essa esse esta este eu na nas no nos o onde os ou para pela
    pelo pode podem por quais qual quando quanto que quem sao se ser seu seus sua suas tem um uma`,
  nl: `aan als bij dat de deze die dit door een en er het hoe ik in is kan kunnen mag met moet moeten of om op te tot
    van voor waar wanneer wat we welke wie wij worden wordt zijn`,
};

const SETS = new Map(Object.entries(LISTS).map(([language, words]) => [language, new Set(words.split(/\s+/))]));

/** `word` is in lower case, without accents. */
export function isStopWord(word: string, language: string): boolean {
  return SETS.get(language)?.has(word) ?? false;
}
