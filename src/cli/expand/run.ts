import { text } from 'node:stream/consumers';
import { expand } from '../../abbreviations/expand.js';
import { expandText } from '../../abbreviations/in-text.js';
import type { ExpandOptions } from '../../abbreviations/options.js';
import { prompt } from './prompt.js';

export interface ExpandRequest extends Pick<ExpandOptions, 'lang' | 'placeholders'> {
  readonly abbreviation?: string | undefined;
}

export async function runExpand({ abbreviation, lang, placeholders }: ExpandRequest): Promise<void> {
  const options = { lang, placeholders };
  if (abbreviation !== undefined) console.log(expand(abbreviation, options));
  else if (!process.stdin.isTTY) process.stdout.write(expandText(await text(process.stdin), options));
  else {
    const expansion = await prompt((typed) => expand(typed, options));
    if (expansion !== undefined) console.log(expansion);
  }
}
