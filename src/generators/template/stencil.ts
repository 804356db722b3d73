// Stencil's forms that Liquid would accept, and then silently pass over.
import type { Template } from 'liquidjs';

const withoutStrings = (code: string) => code.replace(/"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'/g, '""');

function complaint(code: string): string | undefined {
  const isLoop = /^(?:\{%-?\s*)?(?:for|tablerow)\s/.test(code);
  const isValue = /^\{\{|^(?:\{%-?\s*)?(?:echo|assign)\s/.test(code);
  if (isLoop && code.includes('|'))
    return 'a filter cannot stand in the head of a `for`. Give the list a name with `assign` first';
  if (isLoop && /\sin\s+\S+.*\swhere\b/s.test(code)) return '`for … where` is not Liquid. Put an `if` inside the loop';
  if (isValue && /[^\s|:,={-]\s+(?:if|unless)\s/.test(code))
    return '`{{ x if y }}` is not Liquid. Write `{% if y %}{{ x }}{% endif %}`';
  return undefined;
}

/** The first of them, at any depth, with its offset. */
export function findStencil(templates: readonly Template[]): { offset: number; message: string } | undefined {
  for (const template of templates) {
    const isText = !('name' in template) && !('value' in template);
    const message = isText ? undefined : complaint(withoutStrings(template.token.getText()).trim());
    if (message) return { offset: template.token.begin, message };
    const children = template.children?.(false, true);
    const found = findStencil((children?.next().value as Template[] | undefined) ?? []);
    if (found) return found;
  }
  return undefined;
}
