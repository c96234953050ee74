// Finds bfork, and says how to start it.
import {accessSync, constants, statSync} from 'node:fs';
import {homedir} from 'node:os';
import * as path from 'node:path';
import {commands, window, workspace} from 'vscode';

export interface Invocation {
    command: string;
    args: string[];
}

/** If there is no bfork, tells the user and returns nothing. */
export function findBfork(): string | undefined {
    const name = workspace.getConfiguration('bfork').get('path', '') || 'bfork';
    const suffixes = process.platform === 'win32' ? ['.exe', '.cmd', ''] : [''];
    const found = placesOf(name).flatMap(place => suffixes.map(suffix => place + suffix)).find(isExecutable);
    if (found === undefined) {
        void reportMissing();
    }
    return found;
}

/** Windows starts a batch file only through cmd.exe, which would take some characters for its own commands. */
export function invocation(bfork: string, args: string[]): Invocation {
    if (!/\.cmd$/i.test(bfork)) {
        return {command: bfork, args};
    }
    const unsafe = [bfork, ...args].find(word => /["%^&|<>\r\n]/.test(word));
    if (unsafe !== undefined) {
        throw new Error(`cmd.exe cannot pass on ${unsafe} as it is.`);
    }
    return {command: process.env.ComSpec ?? 'cmd.exe', args: ['/d', '/v:off', '/c', 'call', bfork, ...args]};
}

/** Nothing here is relative to an untrusted workspace, which could otherwise supply the executable. */
function placesOf(name: string): string[] {
    if (/^~[/\\]/.test(name)) {
        return [path.join(homedir(), name.slice(1))];
    }
    if (path.isAbsolute(name)) {
        return [name];
    }
    if (name === path.basename(name)) {
        return (process.env.PATH ?? '').split(path.delimiter).filter(folder => path.isAbsolute(folder))
            .map(folder => path.join(folder, name));
    }
    const root = workspace.workspaceFolders?.[0];
    return root && workspace.isTrusted ? [path.join(root.uri.fsPath, name)] : [];
}

function isExecutable(file: string): boolean {
    try {
        accessSync(file, constants.X_OK);
        return statSync(file).isFile();
    } catch {
        return false;
    }
}

async function reportMissing(): Promise<void> {
    const message = 'bfork was not found. Put it on the PATH, or give its path in the setting bfork.path.'
        + (workspace.isTrusted ? '' : ' A workspace has to be trusted before it can supply bfork.');
    if (await window.showErrorMessage(message, 'Open Settings')) {
        await commands.executeCommand('workbench.action.openSettings', 'bfork.path');
    }
}
