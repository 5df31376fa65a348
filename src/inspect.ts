import type { FileProblem } from './model/problem.ts';
import type { Sources } from './open-sources.ts';
import type { Figures } from './server/metrics.ts';
import { checkFields } from './site/fields/check-fields.ts';
import { compareExact } from './util/text.ts';

/** What is wrong with the files, and with any post's registered fields. */
export async function findProblems({ files, site }: Sources): Promise<FileProblem[]> {
  const misfits = await checkFields(site, ({ sourcePath }, key) =>
    files && sourcePath ? files.lineOf(sourcePath, key) : 1,
  );
  return [...(files?.problems() ?? []), ...misfits].sort(
    (a, b) => compareExact(a.file, b.file) || a.line - b.line,
  );
}

export function figuresOf({ files, database, site, rowCache, redis }: Sources): Figures {
  const problems = files?.problems() ?? [];
  const filesWith = (severity: FileProblem['severity']): number =>
    new Set(problems.filter((problem) => problem.severity === severity).map(({ file }) => file)).size;
  return {
    indexedPosts: files?.postCount ?? 0,
    indexBytes: files?.indexBytes ?? 0,
    filesWithProblems: { error: filesWith('error'), warning: filesWith('warning') },
    subscriptions: site.subscriptions.size,
    caches: { rows: rowCache?.counts },
    mirror: database?.mirrorStatus,
    isRedisUp: redis?.isUp,
  };
}
