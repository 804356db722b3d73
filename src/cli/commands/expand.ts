import { LANGUAGES, PLACEHOLDER_STYLES, type PlaceholderStyle } from '../../abbreviations/options.js';
import type { Language } from '../../abbreviations/syntax/marks.js';
import { command, last, pathsOf } from '../command.js';

export const expand = command({
  command: 'expand [abbreviation]',
  describe: 'Turn an abbreviation into Swift or Objective-C',
  builder: (yargs) =>
    yargs
      .positional('abbreviation', {
        type: 'string',
        describe: 'Without it, piped text is filtered, and a terminal gets a prompt with a live preview',
      })
      .option('lang', {
        choices: LANGUAGES,
        requiresArg: true,
        coerce: last<Language>,
        describe: 'Default: swift, or objc for a .m, .mm or .h file',
      })
      .option('placeholders', {
        choices: PLACEHOLDER_STYLES,
        requiresArg: true,
        coerce: last<PlaceholderStyle>,
        describe: '<#name#> (the default), ${1:name} or name',
      })
      .option('file', {
        type: 'string',
        requiresArg: true,
        coerce: last<string>,
        describe: 'Rewrite a line of this file in place',
      })
      .option('line', {
        type: 'number',
        requiresArg: true,
        coerce: last<number>,
        describe: 'The line with the abbreviation or @do, from 1',
      })
      .conflicts('abbreviation', 'file')
      .example("$0 expand 'pl.UILabel{}/title'", 'private let title = UILabel()')
      .example("$0 expand '#snpm(icon, e=super++8)'", 'SnapKit constraints')
      .example('$0 expand --file View.swift --line 12', 'Expand what is written on that line'),
  handler: async (request) => {
    const { runExpand } = await import('../expand/run.js');
    const [abbreviation] = [request.abbreviation ?? [], pathsOf({ '--': request['--'] })].flat();
    await runExpand({ ...request, abbreviation });
  },
});
