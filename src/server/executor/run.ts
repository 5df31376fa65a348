import {
  defaultFieldResolver,
  type ExecutionResult,
  type FieldNode,
  type GraphQLAbstractType,
  type GraphQLError,
  GraphQLObjectType,
  getArgumentValues,
  locatedError,
} from 'graphql';
import type { MaybePromise } from '../../util/maybe-promise.ts';
import type { Plan, Shape, Step } from './plan.ts';

type Path = { readonly parent: Path; readonly key: string | number } | undefined;
type Data = Record<string, unknown>;

/** One for each post of the largest page. Further fields that fail are null, with no error of their own. */
const MOST_ERRORS = 1000;

/** One execution of a query, by the specification's rules. It makes a promise only where a resolver does. */
export class Run {
  readonly #plan: Plan;
  readonly #variables: Data;
  readonly #context: unknown;
  readonly #args = new Map<Step, Data>();
  readonly #errors: GraphQLError[] = [];

  constructor(plan: Plan, variables: Data, context: unknown) {
    this.#variables = variables;
    this.#plan = plan;
    this.#context = context;
  }

  async result(): Promise<ExecutionResult> {
    let data: Data | null = null;
    try {
      data = await this.#object(this.#plan.rootSteps(), undefined, undefined);
    } catch (error) {
      this.#errors.push(locatedError(error, undefined));
    }
    return this.#errors.length > 0 ? { errors: [...this.#errors], data } : { data };
  }

  #object(steps: readonly Step[], source: unknown, path: Path): MaybePromise<Data> {
    const data: Data = {};
    let pending: Promise<unknown>[] | undefined;
    try {
      for (const step of steps) {
        const value = this.#field(step, source, path);
        // An alias may be anything, and this one would otherwise set the prototype.
        if (step.key === '__proto__') Object.setPrototypeOf(data, null);
        data[step.key] = value;
        if (value instanceof Promise) {
          pending ??= [];
          pending.push(settleInto(data, step.key, value));
        }
      }
    } catch (error) {
      return throwAfter(pending, error);
    }
    return pending ? Promise.all(pending).then(() => data) : data;
  }

  #field(step: Step, source: unknown, parent: Path): unknown {
    let value: unknown;
    try {
      const resolve = step.field.resolve ?? defaultFieldResolver;
      value = resolve(source, step.args ?? this.#argumentsOf(step), this.#context, step.info);
    } catch (error) {
      return this.#fail(step, step.shape, error, { parent, key: step.key });
    }
    return this.#place(step, step.shape, value, parent, step.key);
  }

  #argumentsOf(step: Step): Data {
    if (!step.usesVariables) {
      step.args = this.#plan.constantArgumentsOf(step);
      return step.args;
    }
    const args =
      this.#args.get(step) ?? getArgumentValues(step.field, step.nodes[0] as FieldNode, this.#variables);
    this.#args.set(step, args);
    return args;
  }

  /** A field or a list's item: where an error stops, unless a value is required. */
  #place(step: Step, shape: Shape, value: unknown, parent: Path, key: string | number): unknown {
    if (value instanceof Promise) return this.#placeLater(step, shape, value, parent, key);
    try {
      const done = this.#complete(step, shape, value, parent, key);
      return done instanceof Promise ? this.#catchLater(step, shape, done, { parent, key }) : done;
    } catch (error) {
      return this.#fail(step, shape, error, { parent, key });
    }
  }

  // These two stand apart, because a closure would cost every field an allocation.

  #placeLater(
    step: Step,
    shape: Shape,
    value: Promise<unknown>,
    parent: Path,
    key: string | number,
  ): unknown {
    return value.then(
      (ready) => this.#place(step, shape, ready, parent, key),
      (error: unknown) => this.#fail(step, shape, error, { parent, key }),
    );
  }

  #catchLater(step: Step, shape: Shape, done: Promise<unknown>, path: Path): unknown {
    return done.catch((error: unknown) => this.#fail(step, shape, error, path));
  }

  #complete(step: Step, shape: Shape, value: unknown, parent: Path, key: string | number): unknown {
    if (value === null || value === undefined) {
      if (!shape.isRequired) return null;
      throw new Error(
        `Cannot return null for non-nullable field ${step.info.parentType.name}.${step.field.name}.`,
      );
    }
    if (value instanceof Error) throw value;
    if (shape.serialize) return shape.serialize(value);
    if (shape.item) return this.#list(step, shape.item, value as Iterable<unknown>, { parent, key });
    return this.#object(this.#plan.stepsInside(step, this.#typeOf(step, shape, value)), value, {
      parent,
      key,
    });
  }

  #list(step: Step, shape: Shape, values: Iterable<unknown>, path: Path): MaybePromise<unknown[]> {
    const items: unknown[] = [];
    let isPending = false;
    try {
      for (const value of values) {
        const item = this.#place(step, shape, value, path, items.length);
        isPending ||= item instanceof Promise;
        items.push(item);
      }
    } catch (error) {
      return throwAfter(isPending ? items : undefined, error);
    }
    return isPending ? Promise.all(items) : items;
  }

  #typeOf({ info }: Step, { type }: Shape, value: unknown): GraphQLObjectType {
    if (type instanceof GraphQLObjectType) return type;
    const abstract = type as GraphQLAbstractType;
    const name = abstract.resolveType?.(value, this.#context, info, abstract);
    const found = typeof name === 'string' ? info.schema.getType(name) : undefined;
    if (found instanceof GraphQLObjectType) return found;
    throw new Error(`Expected ${abstract.name} to name an object type at once, received ${name}.`);
  }

  #fail(step: Step, shape: Shape, cause: unknown, path: Path): null {
    if (this.#errors.length >= MOST_ERRORS) {
      if (shape.isRequired) throw cause;
      return null;
    }
    const keys: (string | number)[] = [];
    for (let place = path; place; place = place.parent) keys.unshift(place.key);
    const error = locatedError(cause, step.nodes, keys);
    if (shape.isRequired) throw error;
    this.#errors.push(error);
    return null;
  }
}

function settleInto(data: Data, key: string, value: Promise<unknown>): Promise<void> {
  return value.then((ready) => {
    data[key] = ready;
  });
}

/** Work that has begun may still fail, and nothing else would be listening. */
function throwAfter(pending: readonly unknown[] | undefined, error: unknown): Promise<never> {
  if (!pending) throw error;
  return Promise.allSettled(pending).then(() => Promise.reject(error));
}
