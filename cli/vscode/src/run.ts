import {homedir} from 'node:os';
import * as path from 'node:path';
import {ProcessExecution, Task, TaskScope, tasks, type Uri, workspace} from 'vscode';
import {findBfork, invocation} from './executable';
import type {LanguageServer} from './server';

/** Runs a file as a task, whose terminal needs no shell and stays open when the program has ended. */
export async function runFile(file: Uri, server: LanguageServer): Promise<void> {
    const options = await server.optionsFor(file);
    const bfork = options && findBfork();
    if (!options || !bfork) {
        return;
    }
    const {command, args} = invocation(bfork, [...options, '--file', file.fsPath]);
    // A task has no escape for variables, and ${command:...} would let a file's name or #! line run a command.
    const variable = args.find(word => /\$\{.*\}/.test(word));
    if (variable !== undefined) {
        throw new Error(`VS Code would replace the \${...} in ${variable}. Run this file from a terminal.`);
    }
    // With no folder open, VS Code starts a terminal only in the home folder.
    const cwd = workspace.workspaceFolders?.length ? path.dirname(file.fsPath) : homedir();
    const task = new Task({type: 'bfork', file: file.fsPath}, TaskScope.Workspace, path.basename(file.fsPath), 'bfork',
        new ProcessExecution(command, args, {cwd}));
    task.presentationOptions = {focus: true, clear: true, echo: false, showReuseMessage: false};
    await tasks.executeTask(task);
}
