import { replaceFile } from '../../project/files.js';
import { eject } from '../../review/eject.js';
import { inFile, openFile } from './one-file.js';

export async function runEject(given: string, type: string | undefined): Promise<void> {
  const { project, file, request } = await openFile(given);
  const { text, types } = inFile(given, () => eject(file, project, type, request));
  replaceFile(given, file.text, text);
  console.log(`Ejected ${types.join(', ')} in ${given}. The code is yours now.`);
}
