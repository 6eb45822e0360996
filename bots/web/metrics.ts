import { Counter, collectDefaultMetrics, Gauge, Histogram, Registry } from "prom-client";
import { QUEUES } from "../../core/library/jobs/job.ts";
import type { Jobs } from "../../core/library/jobs/jobs.ts";
import type { AnswerRecord } from "../../core/services/answer-records.ts";

export type Metrics = {
  registry: Registry;
  onAnswer(record: AnswerRecord, seconds: number): void;
  onJobEnd(job: { queue: string; type: string }, outcome: string, seconds: number): void;
};

const SECONDS = [0.025, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60, 300];

/** Counters and timings are this process's own. The count of jobs is read from the database, and is the same in all. */
export function createMetrics(jobs: Jobs): Metrics {
  const registry = new Registry();
  const registers = [registry];
  collectDefaultMetrics({ register: registry });
  const answers = new Histogram({
    name: "pincite_answer_seconds",
    help: "Time to make an answer",
    labelNames: ["status", "mode"],
    buckets: SECONDS,
    registers,
  });
  const tokens = new Counter({
    name: "pincite_model_tokens_total",
    help: "Tokens used for answers",
    labelNames: ["kind"],
    registers,
  });
  const attempts = new Histogram({
    name: "pincite_job_seconds",
    help: "Time of each attempt at a job",
    labelNames: ["queue", "type", "outcome"],
    buckets: SECONDS,
    registers,
  });
  new Gauge({
    name: "pincite_jobs",
    help: "Jobs that are waiting, running or failed",
    labelNames: ["queue", "state"],
    registers,
    async collect() {
      const counts = await jobs.counts();
      for (const queue of QUEUES) for (const state of ["waiting", "running", "failed"]) this.set({ queue, state }, 0);
      for (const { queue, state, count } of counts) this.set({ queue, state }, count);
    },
  });
  return {
    registry,
    onAnswer({ answer: { status, mode, usage } }, seconds) {
      answers.observe({ status, mode }, seconds);
      tokens.inc({ kind: "input" }, usage.inputTokens);
      tokens.inc({ kind: "output" }, usage.outputTokens);
      tokens.inc({ kind: "embedding" }, usage.embeddingTokens);
    },
    onJobEnd: ({ queue, type }, outcome, seconds) => attempts.observe({ queue, type, outcome }, seconds),
  };
}
