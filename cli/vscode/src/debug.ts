// Completes launch configurations, and starts `bfork dap`.
import * as path from 'node:path';
import {
    debug, type DebugAdapterDescriptorFactory, DebugAdapterExecutable, type DebugConfiguration,
    type DebugConfigurationProvider, Uri, window, workspace,
} from 'vscode';
import {findBfork, invocation} from './executable';
import type {LanguageServer} from './server';

const CURRENT_FILE = {type: 'bfork', request: 'launch', name: 'Debug File', program: '${file}'};

export async function debugFile(file: Uri): Promise<void> {
    await window.showTextDocument(file);
    await debug.startDebugging(workspace.getWorkspaceFolder(file), {...CURRENT_FILE});
}

export function configurations(server: LanguageServer): DebugConfigurationProvider {
    return {
        // With no launch.json, F5 gives a configuration that has no type.
        resolveDebugConfiguration: (_, given) => given.type ? given : {...given, ...CURRENT_FILE},

        async resolveDebugConfigurationWithSubstitutedVariables(folder, given) {
            const {program, args = []} = given as DebugConfiguration & {program?: unknown, args?: unknown};
            if (typeof program !== 'string' || !Array.isArray(args)) {
                throw new Error('A launch needs program, the path of a file. If it has args, they are a list.');
            }
            const file = Uri.file(path.resolve(folder?.uri.fsPath ?? '', program));
            // The server knows a #! line only while its file is open.
            await workspace.openTextDocument(file);
            const options = await server.optionsFor(file);
            return options && {
                // Output and requests for input go there, and a terminal may be in front of it.
                internalConsoleOptions: 'openOnSessionStart',
                ...given, program: file.fsPath, args: [...options, ...args as unknown[]],
            };
        },
    };
}

export const adapters: DebugAdapterDescriptorFactory = {
    createDebugAdapterDescriptor(session) {
        const bfork = findBfork();
        if (bfork === undefined) {
            return undefined;
        }
        const {command, args} = invocation(bfork, ['dap']);
        // As in Run File, a relative --input is beside the program.
        return new DebugAdapterExecutable(command, args, {cwd: path.dirname(session.configuration.program as string)});
    },
};
