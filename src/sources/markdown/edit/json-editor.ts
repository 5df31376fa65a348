import { endOfQuoted } from '../document/frontmatter/quoted.ts';
import type { Editor, Style } from './editor.ts';
import { FlowEditor, type FlowSyntax } from './flow.ts';
import { JSON_NOTATION, spellJson } from './spell.ts';

const SYNTAX: FlowSyntax = {
  mark: ':',
  endOfString: (text, start) => endOfQuoted(text, start),
  readKey: (text) => JSON.parse(text) as string,
  spell: spellJson,
  notation: JSON_NOTATION,
};

export function jsonEditor(style: Style): Editor {
  const flow = new FlowEditor(SYNTAX, style);
  return {
    put: (source, path, value) => {
      const text = source.trim() === '' ? `${source}{}${style.newline}` : source;
      return flow.put(text, text.indexOf('{'), path, value);
    },
    remove: (source, path) => flow.remove(source, source.indexOf('{'), path),
  };
}
