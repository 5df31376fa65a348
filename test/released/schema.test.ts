import { buildSchema, findBreakingChanges, findDangerousChanges, isInputObjectType, print } from 'graphql';
import { describe, expect, it } from 'vitest';
import { runCommand } from './drive.js';
import { releases } from './releases.ts';

/** What `findBreakingChanges` does not look at: entities' keys, and the defaults of input fields. */
function factsOf(schema) {
  return Object.values(schema.getTypeMap()).flatMap((type) => [
    ...(type.astNode?.directives ?? []).map((directive) => `${type} ${print(directive)}`),
    ...Object.values(isInputObjectType(type) ? type.getFields() : {})
      .filter(({ defaultValue }) => defaultValue !== undefined)
      .map(({ name, defaultValue }) => `${type}.${name} = ${JSON.stringify(defaultValue)}`),
  ]);
}

describe.each(releases)('the schema of $name', ({ usage, read, project }) => {
  it.each(Object.entries(usage.schemas))('has no breaking change: %s', (file, flags) => {
    const { status, stdout, stderr } = runCommand(project(), ['schema', ...flags]);
    expect(status, stderr).toBe(0);
    // Federation's directives are imported, not defined.
    const [released, present] = [read(`recorded/${file}`), stdout].map((sdl) =>
      buildSchema(sdl, { assumeValidSDL: true }),
    );

    expect(findBreakingChanges(released, present)).toEqual([]);
    expect(
      findDangerousChanges(released, present).filter(({ type }) => type === 'ARG_DEFAULT_VALUE_CHANGE'),
    ).toEqual([]);
    const facts = factsOf(present);
    expect(factsOf(released).filter((fact) => !facts.includes(fact))).toEqual([]);
  });
});
