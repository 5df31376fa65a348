import type { Readable } from 'node:stream';
import type { Plugin } from 'graphql-yoga';
import { messageOf } from '../../model/errors.ts';
import type { Logger } from '../../util/logger.ts';
import type { ServerContext } from '../request-info.ts';
import type { AddHeaders } from './headers.ts';
import type { ResponseCache } from './response-cache.ts';
import { type HttpResponse, isJson } from './responses.ts';

/** Answers from the cache once the caller is known, and in the end keeps each response and adds our headers. */
export function useResponses(
  cache: ResponseCache,
  finish: AddHeaders,
  logger: Logger,
): Plugin<object, ServerContext> {
  return {
    onRequestParse({ serverContext: { requestInfo }, fetchAPI, endResponse }) {
      if (cache.find(requestInfo)) endResponse(new fetchAPI.Response());
    },
    onResultProcess({ result, serverContext: { requestInfo } }) {
      requestInfo.hasErrors = 'errors' in result && result.errors !== undefined;
    },
    onResponse({ response, serverContext: { requestInfo }, fetchAPI, setResponse }) {
      const headers: HttpResponse['headers'] = {};
      const cookies: string[] = [];
      response.headers.forEach((value, given) => {
        const name = given.toLowerCase();
        if (name === 'set-cookie') cookies.push(value);
        else headers[name] = value;
      });
      const send = (unfinished: HttpResponse): void => {
        const { body, ...init } = finish(requestInfo, unfinished);
        const finished = new fetchAPI.Response(body as string, init);
        for (const cookie of cookies) finished.headers.append('set-cookie', cookie);
        setResponse(finished);
      };
      if (requestInfo.cache?.hit) return send(requestInfo.cache.hit);

      const { status } = response;
      // A cookie is for one caller.
      if (cookies.length > 0) headers['cache-control'] = 'private, no-store';
      if (isJson(headers['content-type']) && !headers['content-encoding'])
        return response.text().then((body) => {
          if (cookies.length === 0) cache.keep(requestInfo, { status, headers, body });
          send({ status, headers, body });
        });
      const { body } = response;
      // Yoga's streams are Node's underneath, whose errors end the process unless something listens.
      (body as Partial<Readable> | null)?.on?.('error', (error: Error) =>
        logger.error({ err: error, requestId: requestInfo.requestId }, messageOf(error)),
      );
      return send({ status, headers, body });
    },
  };
}
