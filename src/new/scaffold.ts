import { RUNTIME_NAME } from '../project/runtime.js';
import { counted } from '../spelling.js';
import { drawTree } from './draw.js';
import { planFiles } from './plan.js';
import { regenerateAll } from './regenerate.js';
import { templatesFor } from './templates.js';
import { makeAll, stillToMake } from './write.js';

const RUNTIME_ADVICE = `The generated code needs the runtime. Run \`flycode runtime ${RUNTIME_NAME}\` and add that file to your target.`;

/** Makes what an abbreviation stands for under `root`, and gives an account of it. A dry run refuses all that a real one would. */
export async function scaffold(abbreviation: string, root: string, dryRun: boolean): Promise<string> {
  const planned = planFiles(abbreviation, templatesFor(root));
  const { files, lacksRuntime } = await regenerateAll(root, stillToMake(root, planned));
  if (!dryRun) makeAll(root, files);
  const folders = files.filter(({ content }) => !content).length;
  const counts = Object.entries({ file: files.length - folders, folder: folders })
    .filter(([, count]) => count > 0)
    .map(([noun, count]) => counted(count, noun));
  const summary = `${dryRun ? 'Would make' : 'Made'} ${counts.join(' and ') || 'nothing: it is all there'}.`;
  return [drawTree(planned), summary, ...(lacksRuntime ? [RUNTIME_ADVICE] : [])].join('\n');
}
