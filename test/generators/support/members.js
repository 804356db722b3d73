/** The generated statements of each member: where they start, and their text. */
export function generatedBodies(text) {
  const member =
    /^( *).*\{ +\/\/ Generated.*\n([^]*?)^(?:\1\}| *\/\/\/? Add custom)|Begin outlet asserts\n([^]*?) *\/\/ End|Generated accessors\n+.*\n([^]*?)^\}/dgm;
  return [...text.matchAll(member)].map(({ indices }) => {
    const [start, end] = indices[2] ?? indices[3] ?? indices[4];
    return { start, body: text.slice(start, end) };
  });
}
