// What the editor has said that it understands. Nothing else is sent to it.
import { type ClientCapabilities, type Diagnostic, type MarkupContent, MarkupKind } from 'vscode-languageserver';

/** A client lists formats with its favourite first. */
export function preferredFormat(formats: readonly MarkupKind[] = []): MarkupKind {
  return formats.find((format) => MarkupKind.is(format)) ?? MarkupKind.PlainText;
}

export function documentation(client: ClientCapabilities, markdown: string, plain = markdown): MarkupContent | string {
  const kind = preferredFormat(client.textDocument?.completion?.completionItem?.documentationFormat);
  return kind === MarkupKind.Markdown ? { kind, value: markdown } : plain;
}

/** Other clients take only commands for an answer. One that can show a disabled action plainly knows actions. */
export function takesCodeActions({ textDocument }: ClientCapabilities): boolean {
  const { codeActionLiteralSupport, disabledSupport } = textDocument?.codeAction ?? {};
  return codeActionLiteralSupport !== undefined || disabledSupport === true;
}

export function diagnosticFor(client: ClientCapabilities, diagnostic: Diagnostic): Diagnostic {
  const takesRelated = client.textDocument?.publishDiagnostics?.relatedInformation;
  return takesRelated ? diagnostic : { ...diagnostic, relatedInformation: undefined };
}
