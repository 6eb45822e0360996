import type { Answerer } from "../answering/answer.ts";
import type { Download } from "../intake/download.ts";
import type { Intake } from "../intake/intake.ts";
import type { Links } from "../library/access/links.ts";
import type { Jobs } from "../library/jobs/jobs.ts";
import type { Library } from "../library/library.ts";
import type { Log } from "../log.ts";
import type { Search } from "../search/search.ts";
import type { Administration } from "./administration.ts";
import type { Inquiries } from "./inquiries.ts";

/** The parts that every way in works through: chat, the terminal and the web. */
export type Services = {
  library: Library;
  links: Links;
  jobs: Jobs;
  search: Search;
  /** Answers without a limit, a memory or a record. People's questions go through `inquiries`. */
  answerer: Answerer;
  inquiries: Inquiries;
  intake: Intake;
  download: Download;
  administration: Administration;
  log: Log;
};
