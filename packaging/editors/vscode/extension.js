const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

let client;

exports.activate = () => {
  const command = vscode.workspace.getConfiguration("gdlz").get("program");
  client = new LanguageClient("gdlz", "GDLZ", { command, args: ["lsp"] }, {
    documentSelector: [{ language: "gdlz" }],
    synchronize: { fileEvents: vscode.workspace.createFileSystemWatcher("**/*.gdlz") },
  });
  return client.start();
};

exports.deactivate = () => client?.stop();
