import { spawn } from "node:child_process";
import { once } from "node:events";
import { createRequire } from "node:module";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished } from "vitest";
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from "vscode-jsonrpc/node";
import { read } from "../support/lint.js";
import { writeFiles } from "../support/workspace.js";

type Position = { line: number; character: number };
type Range = { start: Position; end: Position };
type TextEdit = { range: Range; newText: string };
type WorkspaceEdit = { changes?: Record<string, TextEdit[]>; documentChanges?: { edits: TextEdit[] }[] };
type Diagnostic = { range: Range; code?: string; message: string; codeDescription?: { href: string } };
type CodeAction = { title: string; kind: string; edit?: WorkspaceEdit; command?: object };

const require = createRequire(import.meta.url);
const SERVER = require.resolve("vscode-langservers-extracted/bin/vscode-eslint-language-server");

/** What the VS Code extension answers with its defaults. */
const SETTINGS = {
  validate: "on",
  packageManager: "npm",
  useESLintClass: true,
  useFlatConfig: true,
  experimental: {},
  codeAction: {
    disableRuleComment: { enable: true, location: "separateLine", commentStyle: "line" },
    showDocumentation: { enable: true },
  },
  codeActionOnSave: { mode: "all" },
  format: false,
  quiet: false,
  onIgnoredFiles: "off",
  options: {},
  rulesCustomizations: [],
  run: "onType",
  problems: { shortenToSingleLine: false },
  nodePath: null,
};

function offsetOf(text: string, { line, character }: Position) {
  return text.split("\n", line).reduce((sum, each) => sum + each.length + 1, character);
}

function applied(text: string, { changes = {}, documentChanges = [] }: WorkspaceEdit) {
  const edits = [...Object.values(changes).flat(), ...documentChanges.flatMap(({ edits }) => edits)];
  return edits
    .map(({ range, newText }) => ({ start: offsetOf(text, range.start), end: offsetOf(text, range.end), newText }))
    .sort((a, b) => a.start - b.start)
    .reduceRight((result, { start, end, newText }) => result.slice(0, start) + newText + result.slice(end), text);
}

/** Starts VS Code's ESLint server on the folder, and plays the editor's part until the test ends. */
export async function startEditor(folder: string) {
  // With `CI` set, typescript-eslint takes any process for a one-off run.
  const server = spawn(process.execPath, [SERVER, "--stdio"], {
    cwd: folder,
    env: { ...process.env, CI: undefined },
    stdio: ["pipe", "pipe", "inherit"],
  });
  const exited = once(server, "exit");
  const connection = createMessageConnection(
    new StreamMessageReader(server.stdout),
    new StreamMessageWriter(server.stdin),
  );
  connection.onClose(() => connection.dispose());
  onTestFinished(async () => {
    connection.dispose();
    server.kill();
    await exited;
  });

  const workspaceFolder = { uri: pathToFileURL(folder).href, name: "workspace" };
  connection.onRequest("workspace/configuration", () => [{ ...SETTINGS, workspaceFolder }]);
  // When a rule throws, the server tells the user and answers as if the file were clean.
  const complaints: string[] = [];
  const hear = ({ type, message }: { type: number; message: string }) => {
    if (type <= 2) complaints.push(message);
  };
  connection.onNotification("window/logMessage", hear);
  connection.onNotification("window/showMessage", hear);
  connection.onRequest("window/showMessageRequest", hear);
  connection.listen();

  async function request<Result>(method: string, params: object) {
    const result = await connection.sendRequest<Result>(method, params);
    expect(complaints).toEqual([]);
    return result;
  }

  await request("initialize", {
    processId: process.pid,
    rootUri: workspaceFolder.uri,
    workspaceFolders: [workspaceFolder],
    capabilities: { workspace: { configuration: true, applyEdit: true } },
  });
  await connection.sendNotification("initialized", {});

  async function open(file: string) {
    const uri = pathToFileURL(path.join(folder, file)).href;
    let [text, version] = [read(folder, file), 1];
    await connection.sendNotification("textDocument/didOpen", {
      textDocument: { uri, languageId: "typescript", version, text },
    });

    async function type(newText: string) {
      [text, version] = [newText, version + 1];
      await connection.sendNotification("textDocument/didChange", {
        textDocument: { uri, version },
        contentChanges: [{ text }],
      });
    }

    async function squiggles() {
      const { items } = await request<{ items: Diagnostic[] }>("textDocument/diagnostic", { textDocument: { uri } });
      return items.map((item) => {
        const underlined = text.slice(offsetOf(text, item.range.start), offsetOf(text, item.range.end));
        return { ...item, underlined };
      });
    }

    function actions(diagnostics: Diagnostic[], kind: string) {
      const start = { line: 0, character: 0 };
      return request<CodeAction[]>("textDocument/codeAction", {
        textDocument: { uri },
        range: diagnostics[0]?.range ?? { start, end: start },
        context: { diagnostics, only: [kind] },
      });
    }

    async function choose({ command }: CodeAction) {
      const listener = connection.onRequest("workspace/applyEdit", async ({ edit }: { edit: WorkspaceEdit }) => {
        await type(applied(text, edit));
        return { applied: true };
      });
      await request("workspace/executeCommand", command!);
      listener.dispose();
    }

    /** Saves with `source.fixAll.eslint` on. */
    async function save() {
      for (const { edit } of await actions([], "source.fixAll.eslint")) if (edit) await type(applied(text, edit));
      writeFiles(folder, { [file]: text });
      await connection.sendNotification("textDocument/didSave", { textDocument: { uri } });
    }

    // The server offers no action, not even on save, until it has been asked for diagnostics.
    await squiggles();
    const quickFixes = (diagnostic: Diagnostic) => actions([diagnostic], "quickfix");
    return { text: () => text, type, squiggles, quickFixes, choose, save };
  }

  return { open };
}
