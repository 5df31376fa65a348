export { createGateway, type GatewayOptions } from './create-gateway.ts';
export type { Gateway } from './gateway.ts';
export type { FileProblem } from './model/problem.ts';
export type { Operation, Result, ResultError } from './server/execute.ts';
export type { Logger } from './util/logger.ts';
