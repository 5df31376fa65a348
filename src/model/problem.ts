/** Something wrong with a file. After an `error` the file is not served; after a `warning` it is. */
export interface Problem {
  readonly severity: 'error' | 'warning';
  /** Counted from 1, in the whole file. */
  readonly line: number;
  readonly message: string;
}

export interface FileProblem extends Problem {
  /** The path under the content folder. */
  readonly file: string;
}
