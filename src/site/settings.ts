import type { Settings } from '../model/source.ts';
import type { RequestContext } from './request-context.ts';

/** The gateway's own options come before what a source says. */
export async function settingsOf({ site, views }: RequestContext): Promise<Settings> {
  const { title, description, url } = site.settings;
  if (title !== null && description !== null && url !== null) return site.settings;
  const stored = (await Promise.all(views.map((view) => view.loadSettings?.()))).find(Boolean);
  return {
    title: title ?? stored?.title ?? null,
    description: description ?? stored?.description ?? null,
    url: url ?? stored?.url ?? null,
  };
}
