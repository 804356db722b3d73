// The order that the protocol demands: `initialize` first, and nothing but `exit` after `shutdown`.
import {
  type Connection,
  createConnection,
  ErrorCodes,
  Message,
  type MessageStrategy,
  type ResponseMessage,
  StreamMessageReader,
  StreamMessageWriter,
} from 'vscode-languageserver/node';

type Phase = 'starting' | 'running' | 'shut down';

function refusalOf(method: string, phase: Phase): ResponseMessage['error'] {
  if (phase === 'shut down') return { code: ErrorCodes.InvalidRequest, message: 'The server has been shut down.' };
  if (phase === 'starting' && method !== 'initialize')
    return { code: ErrorCodes.ServerNotInitialized, message: 'Send `initialize` first.' };
  if (phase === 'running' && method === 'initialize')
    return { code: ErrorCodes.InvalidRequest, message: 'The server is initialized already.' };
  return undefined;
}

/** A connection on standard input and output that refuses requests out of order, and drops such notifications. */
export function connectInOrder(): Connection {
  const writer = new StreamMessageWriter(process.stdout);
  let phase: Phase = 'starting';
  const handleMessage: MessageStrategy['handleMessage'] = (message, next) => {
    if (Message.isRequest(message)) {
      const error = refusalOf(message.method, phase);
      if (error) return writer.write({ jsonrpc: '2.0', id: message.id, error } as ResponseMessage);
      phase = message.method === 'shutdown' ? 'shut down' : 'running';
    }
    const isDropped = Message.isNotification(message) && phase !== 'running' && message.method !== 'exit';
    return isDropped ? undefined : next(message);
  };
  for (const event of ['end', 'close']) process.stdin.on(event, () => process.exit(phase === 'shut down' ? 0 : 1));
  return createConnection(new StreamMessageReader(process.stdin), writer, { messageStrategy: { handleMessage } });
}
