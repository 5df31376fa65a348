import { Counter, Gauge, Histogram, Registry } from 'prom-client';
import type { MirrorStatus } from '../model/mirror-status.ts';
import type { CacheCounts } from '../model/row-cache.ts';

/** Read when Prometheus asks. Null until the sources are open. */
export type ReadFigures = () => Figures | null;

export interface Figures {
  readonly indexedPosts: number;
  readonly indexBytes: number;
  readonly filesWithProblems: Readonly<Record<'error' | 'warning', number>>;
  readonly subscriptions: number;
  readonly caches: Readonly<Record<string, CacheCounts | undefined>>;
  readonly mirror: MirrorStatus | undefined;
  /** Undefined without Redis. */
  readonly isRedisUp: boolean | undefined;
}

export const METRICS_TYPE: string = Registry.PROMETHEUS_CONTENT_TYPE;

const BUCKETS = [0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10];

/** No label holds a caller's text, so callers cannot multiply the series. */
export class Metrics {
  readonly #read: ReadFigures;
  readonly #latency = new Histogram({
    name: 'postmeta_request_duration_seconds',
    help: 'Time from a whole request to its answer.',
    labelNames: ['operation', 'outcome'],
    buckets: BUCKETS,
    registers: [],
  });

  constructor(read: ReadFigures) {
    this.#read = read;
  }

  observe(operation: string, hasFailed: boolean, seconds: number): void {
    this.#latency.observe({ operation, outcome: hasFailed ? 'error' : 'ok' }, seconds);
  }

  async text(): Promise<string> {
    const registry = new Registry();
    const gauge = (name: string, help: string, labelNames: string[] = []): Gauge =>
      new Gauge({ name, help, labelNames, registers: [registry] });
    registry.registerMetric(this.#latency);
    gauge('process_resident_memory_bytes', 'Resident memory.').set(process.memoryUsage.rss());

    const figures = this.#read();
    if (figures) {
      gauge('postmeta_index_posts', 'Files in the index.').set(figures.indexedPosts);
      gauge('postmeta_index_bytes', 'Estimated size of the indexes built so far.').set(figures.indexBytes);
      gauge('postmeta_subscriptions', 'Open subscriptions.').set(figures.subscriptions);
      if (figures.isRedisUp !== undefined)
        gauge('postmeta_redis_up', 'Whether Redis is in use.').set(Number(figures.isRedisUp));
      if (figures.mirror) {
        const { state, following, ageSeconds, posts, progress } = figures.mirror;
        gauge('postmeta_mirror_info', 'What the mirror is doing, and how it follows the database.', [
          'state',
          'following',
        ]).set({ state, following: following ?? 'none' }, 1);
        gauge('postmeta_mirror_age_seconds', 'Every change from before that is in the mirror.').set(
          ageSeconds ?? Number.POSITIVE_INFINITY,
        );
        gauge('postmeta_mirror_posts', 'Posts in the mirror.').set(posts);
        gauge('postmeta_mirror_progress_ratio', 'How much of the mirror has loaded.').set(progress);
      }
      const problems = gauge(
        'postmeta_files_with_problems',
        'Files that are not served, or have a warning.',
        ['severity'],
      );
      for (const [severity, count] of Object.entries(figures.filesWithProblems))
        problems.set({ severity }, count);
      for (const [result, name] of [
        ['hit', 'hits'],
        ['miss', 'misses'],
      ] as const) {
        const counter = new Counter({
          name: `postmeta_cache_${name}_total`,
          help: `Cache ${name}.`,
          labelNames: ['cache'],
          registers: [registry],
        });
        for (const [cache, counts] of Object.entries(figures.caches))
          if (counts) counter.inc({ cache }, counts[result]);
      }
    }
    return registry.metrics();
  }
}
