import { type ExtensionContext, workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

export async function activate(context: ExtensionContext): Promise<void> {
	const settings = workspace.getConfiguration("lispkit");
	const client = new LanguageClient(
		"LispKit",
		{ command: settings.get("path", "lispkit"), args: ["lsp"] },
		{
			documentSelector: [{ language: "lispkit" }],
			initializationOptions: settings,
			synchronize: { configurationSection: "lispkit" },
		},
	);
	context.subscriptions.push(client);
	await client.start();
}
