// The benchmark's part for the language server, which it drives as an editor does.
import { execFileSync, spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import {
  createMessageConnection,
  StreamMessageReader,
  StreamMessageWriter,
} from 'vscode-languageserver/node';

export interface Typing {
  /** From each edit to its diagnostics. */
  milliseconds: number[];
  /** The server's resident memory after each tenth of the edits. */
  megabytes: number[];
}

/** Types one letter after another at the end of a page. */
export async function typeInto(
  entry: string,
  path: string,
  edits: number,
  env: NodeJS.ProcessEnv,
): Promise<Typing> {
  const server = spawn(process.execPath, [entry, 'server'], { env });
  const connection = createMessageConnection(
    new StreamMessageReader(server.stdout),
    new StreamMessageWriter(server.stdin),
  );
  const answerTo = (method: string, params: object): Promise<void> =>
    new Promise((resolve) => {
      connection.onNotification('textDocument/publishDiagnostics', () => {
        resolve();
      });
      void connection.sendNotification(`textDocument/${method}`, params);
    });
  connection.listen();
  await connection.sendRequest('initialize', { processId: null, rootUri: null, capabilities: {} });
  const [uri, text] = [pathToFileURL(path).href, `${readFileSync(path, 'utf8')}\n\n`];
  await answerTo('didOpen', { textDocument: { uri, languageId: 'wiki', version: 0, text } });
  const typing: Typing = { milliseconds: [], megabytes: [] };
  const line = text.split('\n').length - 1;
  for (let version = 1; version <= edits; version++) {
    const position = { line, character: version - 1 };
    const start = performance.now();
    await answerTo('didChange', {
      textDocument: { uri, version },
      contentChanges: [{ range: { start: position, end: position }, text: 'word '.charAt(version % 5) }],
    });
    typing.milliseconds.push(performance.now() - start);
    if (version % (edits / 10) > 0) continue;
    typing.megabytes.push(
      Number(execFileSync('ps', ['-o', 'rss=', '-p', String(server.pid)], { encoding: 'utf8' })) / 1024,
    );
  }
  connection.dispose();
  server.kill();
  return typing;
}
