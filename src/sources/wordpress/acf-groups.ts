import { isJsonObject, type JsonObject } from '../../util/json.ts';
import { type Context, groupBy } from './context.ts';
import { fromStored } from './php/stored-value.ts';
import { fromPosts } from './posts.ts';
import { isIn } from './sql/expressions.ts';

/** ACF keeps its groups and fields as posts. This gives them in the shape of its JSON export. */
export async function loadAcfGroups(context: Context): Promise<JsonObject[]> {
  const rows = await context.run(
    fromPosts(context)
      .select([
        'p.ID',
        'p.post_type',
        'p.post_parent',
        'p.post_name',
        'p.post_title',
        'p.post_excerpt',
        'p.post_content',
      ])
      .where(isIn('p.post_type', ['acf-field-group', 'acf-field']))
      .where('p.post_status', '=', 'publish')
      .orderBy('p.menu_order')
      .orderBy('p.ID'),
  );
  const children = groupBy(
    rows.filter((row) => row.post_type === 'acf-field'),
    (row) => row.post_parent,
  );
  const describe = (row: (typeof rows)[number], listName: string): JsonObject => {
    const settings = fromStored(row.post_content);
    const inner = (children.get(row.ID) ?? []).map((child) => describe(child, 'sub_fields'));
    return {
      ...(isJsonObject(settings) && settings),
      key: row.post_name,
      title: row.post_title,
      name: row.post_excerpt,
      [listName]: inner,
    };
  };
  return rows.filter((row) => row.post_type === 'acf-field-group').map((row) => describe(row, 'fields'));
}
