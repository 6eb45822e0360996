import { slugOf } from "../path.ts";
import { keysOfName } from "./instrument-names.ts";

/**
 * Laws and standards that people call by a name which their text may never use. A line holds the names of one: the
 * usual one first, and any official number last. It lets "DSGVO" find an English GDPR, and tells "under HIPAA", a law
 * that may be missing, from "under AML rules".
 */
const WELL_KNOWN = `
GDPR; General Data Protection Regulation; RGPD; DSGVO; DS-GVO; Datenschutz-Grundverordnung; Regulation (EU) 2016/679
AI Act; Artificial Intelligence Act; EU AI Act; KI-Verordnung; Reglamento de IA; Regulation (EU) 2024/1689
DORA; Digital Operational Resilience Act; Regulation (EU) 2022/2554
NIS2; NIS 2; NIS 2 Directive; NIS2 Directive; Directive (EU) 2022/2555
DSA; Digital Services Act; Regulation (EU) 2022/2065
DMA; Digital Markets Act; Regulation (EU) 2022/1925
Data Act; Regulation (EU) 2023/2854
Data Governance Act; Regulation (EU) 2022/868
Cyber Resilience Act; Regulation (EU) 2024/2847
Cybersecurity Act; Regulation (EU) 2019/881
eIDAS; Regulation (EU) No 910/2014
ePrivacy Directive; e-Privacy Directive; Directive 2002/58/EC
Law Enforcement Directive; Directive (EU) 2016/680
MiCA; MiCAR; Regulation (EU) 2023/1114
MiFID II; MiFID; Directive 2014/65/EU
PSD2; Directive (EU) 2015/2366
CSRD; Directive (EU) 2022/2464
SFDR; Regulation (EU) 2019/2088
Solvency II; Directive 2009/138/EC
ETS Directive; EU ETS Directive; Directive 2003/87/EC
InfoSoc Directive; Directive 2001/29/EC
e-Commerce Directive; Directive 2000/31/EC
Taxonomy Regulation; Regulation (EU) 2020/852
MDR; Medical Device Regulation; Regulation (EU) 2017/745
CBAM Regulation; CBAM; Regulation (EU) 2023/956
CRR; Capital Requirements Regulation; Regulation (EU) No 575/2013
MAR; Market Abuse Regulation; Regulation (EU) No 596/2014
MiFIR; Regulation (EU) No 600/2014
EMIR; Regulation (EU) No 648/2012
REACH; Regulation (EC) No 1907/2006
CER Directive; Directive (EU) 2022/2557
CSDDD; Directive (EU) 2024/1760
Whistleblowing Directive; Directive (EU) 2019/1937
TFEU; TFUE; AEUV; TEUF; Treaty on the Functioning of the European Union; Tratado de Funcionamiento de la Unión Europea
ECHR; European Convention on Human Rights
UK GDPR
HIPAA; Health Insurance Portability and Accountability Act
CCPA; CPRA; California Consumer Privacy Act
SOX; Sarbanes-Oxley; Sarbanes-Oxley Act
GLBA; Gramm-Leach-Bliley Act
FCPA; Foreign Corrupt Practices Act
COPPA
FERPA
FCRA
FISMA
FedRAMP
ERISA
FATCA
CAN-SPAM
Dodd-Frank
PIPEDA
LGPD
PIPL
POPIA
PDPA
PECR
BDSG; Bundesdatenschutzgesetz
LOPDGDD; Ley Orgánica 3/2018
PCI DSS
ISO 27001; ISO/IEC 27001
SOC 2; SOC2
Basel III`;

const LINES = WELL_KNOWN.trim()
  .split("\n")
  .map((line) => line.split("; "));

/** What the law with this official number is commonly called. The first is its short name. */
export function popularNames(officialNumber: string): string[] {
  return LINES.find((names) => names.at(-1) === officialNumber)?.slice(0, -1) ?? [];
}

const GROUPS = new Map<string, string[]>();
for (const names of LINES) {
  const keys = names.map((name) => (name.includes("/") ? keysOfName(name).at(-1) : undefined) ?? slugOf(name));
  for (const key of keys) GROUPS.set(key, keys);
}

/** The key of each well-known name, with the keys of all the names of the same law. */
export const WELL_KNOWN_NAMES: ReadonlyMap<string, readonly string[]> = GROUPS;

/** Whether initials are those by which another law is known: a Colorado Consumer Protection Act is not the CCPA. */
export function standsForAnother(initials: string, name: string): boolean {
  const speltOut = GROUPS.get(slugOf(initials))?.filter((key) => key.split("-").length > 2) ?? [];
  return speltOut.length > 0 && !keysOfName(name).some((key) => speltOut.includes(key));
}
