import {
  defaultFieldResolver,
  defaultTypeResolver,
  type ExecutionArgs,
  type ExecutionResult,
  type FieldNode,
  type GraphQLAbstractType,
  type GraphQLError,
  GraphQLObjectType,
  getArgumentValues,
  type GraphQLResolveInfo as Info,
  locatedError,
  responsePathAsArray,
} from 'graphql';
import type { Plan, Shape, Step } from './plan.ts';

type Path = Info['path'];
type Data = Record<string, unknown>;

/** One for each post of the largest page. Further fields that fail are null, with no error of their own. */
const MOST_ERRORS = 1000;

/**
 * One execution of a query. It makes a promise only where a resolver does, and chains them link for link as
 * graphql-js does, because their timing decides which of several errors is reported.
 */
export class Run {
  readonly #plan: Plan;
  readonly #variables: Data;
  readonly #context: unknown;
  readonly #root: unknown;
  /** Absent when each resolver gets arguments of its own. */
  readonly #args: Map<Step, Data> | undefined;
  readonly #errors: GraphQLError[] = [];
  readonly #nulled = new Set<Path | undefined>();

  constructor(plan: Plan, variables: Data, { contextValue, rootValue }: ExecutionArgs, sharesArgs: boolean) {
    this.#plan = plan;
    this.#variables = variables;
    this.#context = contextValue;
    this.#root = rootValue;
    this.#args = sharesArgs ? new Map() : undefined;
  }

  async result(): Promise<ExecutionResult> {
    let data: Data | null = null;
    try {
      data = await this.#fields(this.#plan.rootSteps(), this.#root, undefined);
    } catch (error) {
      this.#report(locatedError(error, undefined), undefined);
    }
    return this.#errors.length > 0 ? { errors: this.#errors, data } : { data };
  }

  #fields(steps: readonly Step[], source: unknown, path: Path | undefined): Data | Promise<Data> {
    const data: Data = {};
    let pending: string[] | undefined;
    try {
      for (const step of steps) {
        const value = this.#field(step, source, {
          prev: path,
          key: step.key,
          typename: step.parentType.name,
        });
        // An alias may be anything, and this one would otherwise set the prototype.
        if (step.key === '__proto__') Object.setPrototypeOf(data, null);
        data[step.key] = value;
        if (!isThenable(value)) continue;
        pending ??= [];
        pending.push(step.key);
      }
    } catch (error) {
      if (!pending) throw error;
      return settle(data, pending).finally(thrower(error));
    }
    return pending ? settle(data, pending) : data;
  }

  #field(step: Step, source: unknown, path: Path): unknown {
    const { field } = step;
    const info: Info = {
      fieldName: field.name,
      fieldNodes: step.nodes,
      returnType: field.type,
      parentType: step.parentType,
      path,
      schema: this.#plan.schema,
      fragments: this.#plan.fragments,
      rootValue: this.#root,
      operation: this.#plan.operation,
      variableValues: this.#variables,
    };
    let value: unknown;
    try {
      const resolve = field.resolve ?? defaultFieldResolver;
      value = resolve(source, step.args ?? this.#argumentsOf(step), this.#context, info);
    } catch (error) {
      return this.#fail(step, step.shape, error, path);
    }
    return this.#place(step, step.shape, value, info, path);
  }

  #argumentsOf(step: Step): Data {
    if (this.#args && !step.usesVariables) {
      step.args = this.#plan.constantArgumentsOf(step);
      return step.args;
    }
    const args =
      this.#args?.get(step) ?? getArgumentValues(step.field, step.nodes[0] as FieldNode, this.#variables);
    this.#args?.set(step, args);
    return args;
  }

  /** A field or a list's item: where an error stops, unless a value is required. */
  #place(step: Step, shape: Shape, value: unknown, info: Info, path: Path): unknown {
    try {
      // `bind`, because a closure here would cost every field an allocation.
      const done = isThenable(value)
        ? value.then(this.#complete.bind(this, step, shape, info, path))
        : this.#complete(step, shape, info, path, value);
      return isThenable(done) ? this.#catchLater(step, shape, done, path) : done;
    } catch (error) {
      return this.#fail(step, shape, error, path);
    }
  }

  #catchLater(step: Step, shape: Shape, done: PromiseLike<unknown>, path: Path): unknown {
    return done.then(undefined, (error: unknown) => this.#fail(step, shape, error, path));
  }

  #complete(step: Step, shape: Shape, info: Info, path: Path, value: unknown): unknown {
    if (value === null || value === undefined) {
      if (!shape.isRequired) return null;
      throw new Error(`Cannot return null for non-nullable field ${nameOf(step)}.`);
    }
    if (typeof value === 'object' && value instanceof Error) throw value;
    if (shape.serialize)
      return shape.serialize(value) ?? mismatch(step, `a value that ${shape.type} can serialise`);
    if (shape.item) return this.#list(step, shape.item, info, path, value);
    if (shape.type instanceof GraphQLObjectType) return this.#object(step, shape.type, info, path, value);
    return this.#abstract(step, shape.type as GraphQLAbstractType, info, path, value);
  }

  #list(step: Step, shape: Shape, info: Info, prev: Path, values: unknown): unknown {
    if (typeof values !== 'object' || !(Symbol.iterator in (values as object))) mismatch(step, 'a list');
    const items: unknown[] = [];
    let isPending = false;
    try {
      for (const value of values as Iterable<unknown>) {
        const item = this.#place(step, shape, value, info, { prev, key: items.length, typename: undefined });
        isPending ||= isThenable(item);
        items.push(item);
      }
    } catch (error) {
      // Work that has begun may still fail, and nothing else would be listening.
      void Promise.allSettled(Array.isArray(values) ? [...items, ...values.slice(items.length)] : items);
      throw error;
    }
    return isPending ? Promise.all(items) : items;
  }

  #abstract(step: Step, abstract: GraphQLAbstractType, info: Info, path: Path, value: unknown): unknown {
    const { schema } = info;
    return whenReady(
      (abstract.resolveType ?? defaultTypeResolver)(value, this.#context, info, abstract),
      (name) => {
        const type = typeof name === 'string' ? schema.getType(name) : undefined;
        return type instanceof GraphQLObjectType && schema.isSubType(abstract, type)
          ? this.#object(step, type, info, path, value)
          : mismatch(step, `one of the types of ${abstract.name}, and not ${name}`);
      },
    );
  }

  #object(step: Step, type: GraphQLObjectType, info: Info, path: Path, value: unknown): unknown {
    const steps = this.#plan.stepsInside(step, type);
    if (!type.isTypeOf) return this.#fields(steps, value, path);
    return whenReady(type.isTypeOf(value, this.#context, info), (isRight) =>
      isRight ? this.#fields(steps, value, path) : mismatch(step, `a value of type ${type.name}`),
    );
  }

  #fail(step: Step, shape: Shape, cause: unknown, path: Path): null {
    const isFull = this.#errors.length >= MOST_ERRORS;
    const error = isFull ? cause : locatedError(cause, step.nodes, responsePathAsArray(path));
    if (shape.isRequired) throw error;
    if (!isFull) this.#report(error as GraphQLError, path);
    return null;
  }

  /** An error inside what is already null is not reported. */
  #report(error: GraphQLError, path: Path | undefined): void {
    for (let place = path; place; place = place.prev) if (this.#nulled.has(place)) return;
    if (this.#nulled.has(undefined)) return;
    this.#nulled.add(path);
    this.#errors.push(error);
  }
}

function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof value === 'object' && typeof (value as PromiseLike<unknown> | null)?.then === 'function';
}

function whenReady(value: unknown, next: (ready: unknown) => unknown): unknown {
  return isThenable(value) ? value.then(next) : next(value);
}

function settle(data: Data, pending: readonly string[]): Promise<Data> {
  return Promise.all(pending.map((key) => data[key])).then((values) => {
    for (const [index, key] of pending.entries()) data[key] = values[index];
    return data;
  });
}

const thrower = (error: unknown) => (): never => {
  throw error;
};

const nameOf = ({ parentType, field }: Step): string => `${parentType.name}.${field.name}`;

/** A fault in a resolver, so it is logged and masked, where graphql-js would show the caller the value. */
function mismatch(step: Step, expected: string): never {
  throw new Error(`Expected ${nameOf(step)} to give ${expected}.`);
}
