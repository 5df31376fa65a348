import type { ContentSource } from './model/content-source.ts';
import { PostmetaError } from './model/errors.ts';
import type { Logger } from './model/logger.ts';
import type { FileProblem } from './model/problem.ts';
import { compareExact } from './model/text.ts';
import type { Config } from './options/options.ts';
import type { Setup } from './setup.ts';
import { MemoryRowCache } from './site/cache/memory-row-cache.ts';
import { checkFields } from './site/fields/check-fields.ts';
import { Site } from './site/site.ts';
import { MarkdownSource } from './sources/markdown/source.ts';
import type { WordPressSource } from './sources/wordpress/source.ts';

export interface Hooks {
  /** Takes warnings about files, and unexpected errors. A pino logger fits. The default writes to standard error. */
  readonly logger?: Logger | undefined;
  /** Called now and then while many files are being read. */
  readonly onProgress?: ((done: number, total: number) => void) | undefined;
}

export interface Sources {
  readonly files: MarkdownSource | null;
  readonly database: WordPressSource | null;
  readonly site: Site;
}

export async function openSources(
  { config, logger, fields }: Setup,
  onProgress: Hooks['onProgress'],
): Promise<Sources> {
  const database =
    config.wordpress === undefined ? null : await openDatabase(config, config.wordpress, logger);
  const folder = config.content ?? (database ? undefined : 'content');
  const options = {
    ...config,
    timeZone: config.timeZone ?? database?.timeZone ?? 'UTC',
    publicStatuses: config.publicStatuses.map((status) => status.toLowerCase()),
    fields,
    logger,
    onProgress,
  };
  try {
    const files = folder === undefined ? null : await MarkdownSource.open({ ...options, folder });
    // Files come first, because they hide their twins in the database.
    const sources: ContentSource[] = [files, database].filter((source) => source !== null);
    return { files, database, site: new Site(sources, options) };
  } catch (error) {
    await database?.close();
    throw error;
  }
}

/** What is wrong with the files, and with any post's registered fields. */
export async function findProblems({ files, site }: Sources): Promise<FileProblem[]> {
  const misfits = await checkFields(site, ({ sourcePath }, key) =>
    files && sourcePath ? files.lineOf(sourcePath, key) : 1,
  );
  return [...(files?.problems() ?? []), ...misfits].sort(
    (a, b) => compareExact(a.file, b.file) || a.line - b.line,
  );
}

export function requireFiles({ files }: Sources): MarkdownSource {
  if (!files)
    throw new PostmetaError(
      'BAD_CONFIGURATION',
      'This command works on files: name a folder as well as the database.',
    );
  return files;
}

async function openDatabase(config: Config, url: string, logger: Logger): Promise<WordPressSource> {
  // A site of files alone never loads the driver.
  const { WordPressSource } = await import('./sources/wordpress/source.ts');
  return WordPressSource.open({ ...config, url, logger, cache: new MemoryRowCache(config.maxAge) });
}
