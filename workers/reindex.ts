import type { JobHandlers, RunningJob } from "../core/library/jobs/job.ts";
import { REINDEX_JOB, type Reindexing, reindex } from "../core/services/managing/reindexing.ts";
import type { Services } from "../core/services/services.ts";

/** The rebuilding of the index that an admin asks for on the web page or through the API. */
export function reindexHandlers(services: Services): JobHandlers {
  function run(job: RunningJob): Promise<unknown> {
    let reported = "";
    return reindex(services, job.payload as Reindexing, (stage) => (done, total) => {
      const progress = `${stage}: ${Math.floor((100 * done) / Math.max(total, 1))}%`;
      if (progress !== reported) void job.report(progress);
      reported = progress;
    });
  }
  return { [REINDEX_JOB]: { run } };
}
