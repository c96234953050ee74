// Connects the language server, the debugger and the commands to VS Code.
import {commands, debug, type Disposable, type ExtensionContext, type Uri, window, workspace} from 'vscode';
import {adapters, configurations, debugFile} from './debug';
import {runFile} from './run';
import {LanguageServer} from './server';

let stopServer: (() => Promise<void>) | undefined;

export function activate(context: ExtensionContext): void {
    const server = new LanguageServer();
    stopServer = () => server.stop();
    context.subscriptions.push(
        fileCommand('bfork.run', file => runFile(file, server)),
        fileCommand('bfork.debug', debugFile),
        debug.registerDebugConfigurationProvider('bfork', configurations(server)),
        debug.registerDebugAdapterDescriptorFactory('bfork', adapters),
        workspace.onDidGrantWorkspaceTrust(() => server.restart()),
        workspace.onDidChangeConfiguration(async change => {
            if (change.affectsConfiguration('bfork.path')) {
                server.restart();
            } else if (change.affectsConfiguration('bfork')) {
                await server.sendSettings();
            }
        }));
}

export async function deactivate(): Promise<void> {
    await stopServer?.();
}

/** Saves the file first. A button passes its editor's file, and the palette passes none. */
function fileCommand(name: string, action: (file: Uri) => Promise<void>): Disposable {
    return commands.registerCommand(name, async (given?: Uri) => {
        const file = given ?? window.activeTextEditor?.document.uri;
        const saved = file && await workspace.save(file);
        if (saved) {
            await action(saved);
        }
    });
}
