// How long the language server takes to answer a keystroke, from the client's side of the pipe.
import { startServer } from '../test/helpers/lsp-client.js';

const LINES = 1000;
const WARM_UP = 10;
const ROUNDS = 41;
const TYPES = ['String', 'Int', 'Double?', 'Bool', '[String]', 'URL?'];
const ABBREVIATION = '#struct(User:Codable)>l.Int/id["user_id"]+v.String?/name';

const median = (times) => times.toSorted((a, b) => a - b)[times.length >> 1];

function model(index) {
  const properties = TYPES.map((type, number) => `    var field${number}: ${type}\n`);
  return `struct Edited${index}: DictionaryConvertible {\n${properties.join('')}}\n\n`;
}

/** An unsaved file of generated models, of at least 1,000 lines. The project's own files are not touched. */
async function largeFile(server) {
  const file = await server.open('EditedInBenchmark.swift', '// Start\n');
  for (let index = 0; file.text().split('\n').length < LINES; index += 1) {
    await file.replace('// Start\n', `// Start\n${model(index)}`);
    await file.run(`Regenerate Edited${index}`, file.before(`Edited${index}`));
  }
  if ((await file.diagnostics()).length > 0) throw new Error('The file should start with no drift.');
  return file;
}

async function medianOf(keystroke) {
  const times = [];
  for (let round = 0; round < WARM_UP + ROUNDS; round += 1) times.push(await keystroke(round));
  return median(times.slice(WARM_UP));
}

/** Median milliseconds from sending an edit to having its diagnostics, and to having the completion after it. */
export async function measureLanguageServer(projectFolder, command) {
  const server = await startServer(projectFolder, { command });
  try {
    const file = await largeFile(server);
    const diagnostics = await medianOf(async () => {
      const start = performance.now();
      await file.replace('var field', 'var fieldX');
      const found = await file.diagnostics();
      if (found.length !== 1) throw new Error(`One type should be stale, and ${found.length} are.`);
      return performance.now() - start;
    });

    // The dearest kind of completion: a model, which goes through the generators.
    await file.replace('// Start', ABBREVIATION);
    const completion = await medianOf(async () => {
      await file.diagnostics();
      const start = performance.now();
      await file.replace('/name', '/nameX');
      const [item] = await file.complete({ line: 0, character: file.text().indexOf('\n') });
      if (!item?.textEdit.newText.includes('flycode fingerprint')) throw new Error('The model was not completed.');
      return performance.now() - start;
    });
    return { diagnostics, completion };
  } finally {
    await server.stop();
  }
}
