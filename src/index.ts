export { createGateway, type Gateway, type GatewayOptions } from './gateway.ts';
export type { Logger } from './model/logger.ts';
export type { FileProblem } from './model/problem.ts';
export type { Operation, Result, ResultError } from './server/execute.ts';
