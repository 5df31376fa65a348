export type {
  ExtendSchema,
  ExtensionBuilder,
  ExtensionContext,
  PostLookup,
  PublicPost,
  PublicTerm,
  PublicUser,
} from './api/graphql/extension-types.ts';
export { type Authenticate, defineConfig, type UserConfig } from './config/config.ts';
export { createGateway, type GatewayOptions } from './create-gateway.ts';
export type { Gateway } from './gateway.ts';
export type { PostTypeDeclaration, TaxonomyDeclaration } from './model/content-model.ts';
export type { FileProblem } from './model/problem.ts';
export type { Operation, Result, ResultError } from './server/execute.ts';
export type { Role } from './site/access/tokens.ts';
export type { JsonValue } from './util/json.ts';
export type { Logger } from './util/logger.ts';
