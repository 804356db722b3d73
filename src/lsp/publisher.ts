// Sends diagnostics for the documents that are due, in the gaps between requests, which a person is waiting for.
import type { ClientCapabilities, Connection } from 'vscode-languageserver';
import { diagnosticFor } from './client.js';
import { diagnose } from './diagnostics.js';
import type { Workspace } from './workspace.js';

/** Long enough to read the messages that came with a change, and to write an answer out. */
const GAP_MS = 3;

export class Publisher {
  readonly #due = new Set<string>();
  #timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly connection: Connection,
    private readonly workspace: Workspace,
    private readonly client: () => ClientCapabilities,
    private readonly fault: (error: unknown) => void,
  ) {}

  add(uri: string): void {
    this.#due.add(uri);
    this.postpone();
  }

  postpone(): void {
    clearTimeout(this.#timer);
    const [uri] = this.#due;
    if (uri === undefined) return;
    this.#timer = setTimeout(() => {
      this.#due.delete(uri);
      this.#publish(uri).catch(this.fault);
      this.postpone();
    }, GAP_MS);
  }

  async #publish(uri: string): Promise<void> {
    await this.workspace.ready(uri);
    const view = this.workspace.view(uri);
    if (!view) return;
    this.#due.delete(uri);
    const { diagnostics, asked } = diagnose(view);
    this.workspace.remember(uri, asked);
    this.postpone();
    const client = this.client();
    await this.connection.sendDiagnostics({
      uri,
      ...(client.textDocument?.publishDiagnostics?.versionSupport && { version: view.document.version }),
      diagnostics: diagnostics.map((diagnostic) => diagnosticFor(client, diagnostic)),
    });
  }
}
