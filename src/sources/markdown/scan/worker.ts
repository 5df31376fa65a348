import { parentPort, workerData } from 'node:worker_threads';
import { examine, type ScanOptions } from './examine.ts';

const { root, options } = workerData as { root: string; options: ScanOptions };

parentPort?.on('message', (tasks: string) =>
  parentPort?.postMessage(examine(root, JSON.parse(tasks), options)),
);
parentPort?.postMessage('ready');
