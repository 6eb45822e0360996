import type { Embedder } from "../../models/ports.ts";

/*
 * Embedders disagree on what a cosine means: unrelated texts score near 0 with one and near 0.8 with another. So a
 * question's best snippet is measured against these invented sentences, which stand for everything else that it could
 * have been about.
 */
const ENGLISH = [
  "A bank shall hold enough capital and liquid assets to cover its credit and market exposures.",
  "An issuer of listed securities must publish a prospectus and disclose price-sensitive news to investors.",
  "An insurer shall value its reserves each year, and settle valid claims promptly.",
  "A fund manager must act honestly for its clients and keep their money apart from its own.",
  "Firms shall identify their customers and report transactions that may be money laundering.",
  "Income tax is charged on the profits of a trade, less the allowable expenses.",
  "The directors shall lay audited accounts before the shareholders at the general meeting.",
  "An employee is entitled to paid leave, a minimum wage and notice of dismissal.",
  "A landlord shall keep the dwelling in repair, and return the tenant's deposit.",
  "No person shall drive a motor vehicle on a road without a licence and insurance.",
  "Food shall be prepared hygienically and labelled with its ingredients and allergens.",
  "An operator needs a permit to discharge waste or emit pollutants into air or water.",
  "A building must have fire exits, and scaffolding must be inspected before work begins.",
  "A foreign national needs a visa to enter the country, and duty is payable on imported goods.",
  "A medicine may be sold only after clinical trials have shown it to be safe.",
  "The court may grant a divorce, divide the property and decide where the children live.",
  "A person who steals or assaults another commits an offence and may be imprisoned.",
  "A patent or trade mark gives its owner the exclusive right to use it.",
  "An organisation shall keep personal data secure and use it only for a stated purpose.",
  "A buyer may return faulty goods to the seller and have the price refunded.",
  "An undertaking must follow the applicable rules, and the authority may issue guidance on them.",
  "Edit the configuration file, install the package and restart the web server.",
  "The function returns a sorted list, and throws an exception if the query fails.",
  "Restart the laptop, then reset the password and reconnect the printer to the network.",
  "Bake the dough for forty minutes, and serve it with butter and soup.",
  "The team won the match in the last minute, and the band played all night.",
  "It will rain tomorrow, so book a later flight and a hotel near the station.",
  "The war ended when the king signed a treaty in the capital city.",
  "Plants turn sunlight into energy, and the planets orbit the sun.",
  "Rest, drink water and see a doctor if the headache lasts.",
  "Our sales grew last quarter, and the meeting about the budget is on Friday.",
  "Hello, how are you today? Tell me a joke.",
];

/** Texts are nearer for sharing a language, so a snippet in another one needs a background in another one too. */
const SPANISH = [
  "El banco mantendrá capital y activos líquidos suficientes para cubrir sus riesgos de crédito.",
  "El emisor de valores cotizados publicará un folleto e informará a los inversores.",
  "Las entidades identificarán a sus clientes y comunicarán los indicios de blanqueo de capitales.",
  "El impuesto sobre la renta grava los beneficios de la actividad, menos los gastos deducibles.",
  "Los administradores presentarán las cuentas auditadas a la junta de accionistas.",
  "El trabajador tiene derecho a vacaciones pagadas y a un preaviso de despido.",
  "El arrendador conservará la vivienda y devolverá la fianza al inquilino.",
  "Nadie conducirá un vehículo de motor sin permiso ni seguro.",
  "Los alimentos se etiquetarán con sus ingredientes y alérgenos.",
  "Se necesita autorización para verter residuos al agua o emitir contaminantes.",
  "El juez podrá decretar el divorcio y repartir los bienes.",
  "La empresa cumplirá las normas aplicables, sobre las que la autoridad podrá dar orientaciones.",
  "Edite el archivo de configuración, instale el paquete y reinicie el servidor.",
  "Hornee la masa cuarenta minutos y sírvala con sopa.",
  "El equipo ganó el partido en el último minuto.",
  "Mañana lloverá, así que reserve otro vuelo y un hotel.",
  "La guerra terminó cuando el rey firmó un tratado en la capital.",
  "Descanse, beba agua y vaya al médico si sigue el dolor de cabeza.",
];

const known = new WeakMap<Embedder, Float32Array[]>();

export async function backgroundVectors(embedder: Embedder): Promise<Float32Array[]> {
  const vectors = known.get(embedder) ?? (await embedder.embedPassages([...ENGLISH, ...SPANISH]));
  known.set(embedder, vectors);
  return vectors;
}

/** How a question's cosines with the background are spread. */
export type Background = { mean: number; deviation: number; highest: number };

/** `foreign` is for snippets that are not in the question's language. `vectors` are the background's. */
export function backgroundsOf(
  question: Float32Array,
  vectors: readonly Float32Array[],
  language?: string,
): { background: Background; foreign: Background } {
  const background = backgroundOf(question, vectors.slice(0, ENGLISH.length));
  return {
    background,
    foreign: language === "en" ? backgroundOf(question, vectors.slice(ENGLISH.length)) : background,
  };
}

function backgroundOf(question: Float32Array, vectors: readonly Float32Array[]): Background {
  const cosines = vectors.map((vector) =>
    vector.reduce((sum, value, place) => sum + value * (question[place] ?? 0), 0),
  );
  const mean = cosines.reduce((sum, cosine) => sum + cosine, 0) / cosines.length;
  const variance = cosines.reduce((sum, cosine) => sum + (cosine - mean) ** 2, 0) / cosines.length;
  return { mean, deviation: Math.sqrt(variance), highest: Math.max(...cosines) };
}
