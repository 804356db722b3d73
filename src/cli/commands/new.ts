import { command } from '../command.js';

export const newFiles = command({
  command: 'new <abbreviation>',
  describe: 'Make files and folders from an abbreviation',
  builder: (yargs) =>
    yargs
      .positional('abbreviation', {
        type: 'string',
        demandOption: true,
        describe: 'Folder/, Name#template and [old="new"], joined with > + ^ ( ) and *N',
      })
      .option('dry-run', { type: 'boolean', default: false, describe: 'Draw the tree and make nothing' })
      .example("$0 new 'Models/>(User+Post)#model'", 'Two models in a folder')
      .example("$0 new 'Step$#viewcontroller*3'", 'Three numbered view controllers'),
  handler: async ({ abbreviation, dryRun }) => {
    const { scaffold } = await import('../../new/scaffold.js');
    console.log(await scaffold(abbreviation, process.cwd(), dryRun));
  },
});
