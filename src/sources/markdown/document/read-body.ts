import { splitFile } from './split-file.ts';

/** The Markdown after the frontmatter, with line feeds; null when it cannot be told where that starts. */
export function readBody(bytes: Uint8Array): string | null {
  try {
    return splitFile(bytes).body();
  } catch {
    return null;
  }
}
