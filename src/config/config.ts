import type { Plugin } from 'graphql-yoga';
import type { MarkdownIt } from 'markdown-it';
import type { ExtendSchema } from '../api/graphql/extension-types.ts';
import type { PostTypeDeclaration, TaxonomyDeclaration } from '../model/content-model.ts';
import type { Role } from '../site/access/tokens.ts';
import type { MaybePromise } from '../util/maybe-promise.ts';
import type { Options } from './options.ts';

export type Authenticate = (request: Request) => MaybePromise<Role | undefined>;

/** What only a config file or a program can give. */
export interface Extensions {
  /** Post types, by the names that WordPress stores. */
  readonly types?: Readonly<Record<string, PostTypeDeclaration>> | undefined;
  /** Taxonomies, by the names that WordPress stores. */
  readonly taxonomies?: Readonly<Record<string, TaxonomyDeclaration>> | undefined;
  readonly menuLocations?: readonly string[] | undefined;
  /** Yoga and Envelop plugins. */
  // biome-ignore lint/suspicious/noExplicitAny: each plugin has a context of its own.
  readonly plugins?: readonly Plugin<any, any, any>[] | undefined;
  /** Adds types and fields, with the Pothos builder of /graphql. */
  readonly extendSchema?: ExtendSchema | undefined;
  /** Adds rules to markdown-it. What they render is still sanitised. */
  readonly markdown?: ((md: MarkdownIt) => void) | undefined;
  /** Says who sent a request. Undefined leaves it to the tokens. */
  readonly authenticate?: Authenticate | undefined;
}

/** A list may also be given as comma-separated text, and a number or a size as text such as `1mb`. */
type Given<Value> = Value extends readonly string[] | number ? Value | string : Value;

/** What a config file exports, and what `createGateway` takes. */
export type UserConfig = Extensions & { readonly [Name in keyof Options]?: Given<Options[Name]> | undefined };

/** Checked, and with every default filled in. */
export type Config = Options & Extensions & { readonly configFile?: string | undefined };

/** Gives a config file its types. */
export function defineConfig(config: UserConfig): UserConfig {
  return config;
}
