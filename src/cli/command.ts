import type { CommandModule } from 'yargs';

/** Infers a handler's arguments from its builder. A handler imports its work, so that other commands do not load it. */
export function command<Arguments>(module: CommandModule<object, Arguments>): CommandModule<object, Arguments> {
  return module;
}
