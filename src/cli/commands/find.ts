import { command, last, PATHS, pathsOf } from '../command.js';

export const find = command({
  command: 'find <abbreviation> [paths..]',
  describe: 'List the types that contain a structure',
  builder: (yargs) =>
    yargs
      .positional('abbreviation', {
        type: 'string',
        demandOption: true,
        describe: 'The structure. A part that is left out matches anything',
      })
      .positional('paths', PATHS)
      .option('assert', {
        type: 'string',
        requiresArg: true,
        coerce: last<string>,
        describe: 'Exit with 1, and say what is lacking, unless the type of this name matches',
      })
      .example("$0 find '#struct(:Codable)>l.Int/id'", 'Codable structs with a constant Int named id')
      .example("$0 find './id+./name' --assert User", 'Fail unless User has both properties'),
  handler: async (options) => {
    const { runFind } = await import('../find/run.js');
    process.exitCode = await runFind(options.abbreviation, pathsOf(options), options.assert);
  },
});
