import { endOfQuoted } from '../document/frontmatter/quoted.ts';
import type { Editor, Style } from './editor.ts';
import { FlowEditor } from './flow.ts';
import type { FlowSyntax } from './flow-scan.ts';
import { JSON_NOTATION, jsonText } from './format.ts';
import { escapingLike, literalLike } from './scalars.ts';

const jsonScalarLike: FlowSyntax['formatLike'] = (old, value, style) => {
  if (typeof value === 'object') return null;
  if (typeof value !== 'string') return literalLike(old, value);
  const text = jsonText(value, escapingLike(old, style));
  // PHP escapes every slash.
  return old.replaceAll('\\\\', '').includes('\\/') ? text.replaceAll('/', '\\/') : text;
};

const SYNTAX: FlowSyntax = {
  endOfString: endOfQuoted,
  readKey: (text) => JSON.parse(text) as string,
  formatLike: jsonScalarLike,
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
