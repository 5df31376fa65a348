import {
  DummyDriver,
  type Generated,
  Kysely,
  MysqlAdapter,
  MysqlIntrospector,
  MysqlQueryCompiler,
} from 'kysely';

interface MetaColumns {
  meta_key: string | null;
  meta_value: string | null;
}

/** The columns of WordPress's tables that postmeta uses. */
export interface Schema {
  posts: {
    ID: number;
    post_author: number;
    post_date: string;
    post_date_gmt: string;
    post_modified: string;
    post_modified_gmt: string;
    post_content: string;
    post_title: string;
    post_excerpt: string;
    post_status: string;
    post_password: string;
    post_name: string;
    post_parent: number;
    post_type: string;
    menu_order: number;
    guid: string;
  };
  postmeta: MetaColumns & { meta_id: Generated<number>; post_id: number };
  users: { ID: number; user_nicename: string; user_email: string; display_name: string };
  usermeta: MetaColumns & { umeta_id: Generated<number>; user_id: number };
  terms: { term_id: number; name: string; slug: string };
  term_taxonomy: { term_taxonomy_id: number; term_id: number; taxonomy: string; parent: number };
  term_relationships: { object_id: number; term_taxonomy_id: number };
  options: { option_name: string; option_value: string };
}

/** Only compiles. Kysely's own driver would have mysql2 splice values into the text, and we want them bound. */
export const db: Kysely<Schema> = new Kysely<Schema>({
  dialect: {
    createAdapter: () => new MysqlAdapter(),
    createDriver: () => new DummyDriver(),
    createIntrospector: (kysely) => new MysqlIntrospector(kysely),
    createQueryCompiler: () => new MysqlQueryCompiler(),
  },
});

/** A table's real name, such as `wp_posts as p`, typed as if it had no prefix. */
export type Table = <Name extends keyof Schema | `${keyof Schema} as ${string}`>(name: Name) => Name;

export function tablesWith(prefix: string): Table {
  return (name) => `${prefix}${name}` as typeof name;
}
