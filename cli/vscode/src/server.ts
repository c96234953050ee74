import {homedir} from 'node:os';
import {type Uri, workspace} from 'vscode';
import {DidChangeConfigurationNotification, LanguageClient, RequestType} from 'vscode-languageclient/node';
import {findBfork, invocation} from './executable';

const OPTIONS = new RequestType<{uri: string}, string[], void>('bfork/options');

/** `bfork lsp`, which may be missing or replaced while the editor is open. */
export class LanguageServer {
    /** Starts and stops are chained here, so that no two servers run at once. */
    private client = start();

    restart(): void {
        this.client = this.stop().then(start);
    }

    async stop(): Promise<void> {
        // A server that does not answer in time is killed, which serves as well.
        await (await this.client)?.dispose().catch(() => undefined);
    }

    async sendSettings(): Promise<void> {
        await (await this.client)?.sendNotification(DidChangeConfigurationNotification.type, {settings: settings()});
    }

    /** The options behind a file's findings. Returns nothing if there is no server; the user has then been told. */
    async optionsFor(file: Uri): Promise<string[] | undefined> {
        if (!(await this.client)?.isRunning()) {
            this.restart();
        }
        const client = await this.client;
        return client?.sendRequest(OPTIONS, {uri: client.code2ProtocolConverter.asUri(file)});
    }
}

async function start(): Promise<LanguageClient | undefined> {
    const bfork = findBfork();
    if (bfork === undefined) {
        return undefined;
    }
    // The default folder is the workspace, where Windows would look first for the commands of bfork.cmd.
    const client = new LanguageClient('bfork', {...invocation(bfork, ['lsp']), options: {cwd: homedir()}}, {
        documentSelector: ['file', 'untitled'].map(scheme => ({scheme, language: 'brainfork'})),
        initializationOptions: settings,
    });
    // The client reports its own failure to start.
    return client.start().then(() => client, () => undefined);
}

function settings(): object {
    const chosen = workspace.getConfiguration('bfork');
    return {dialect: chosen.get('dialect'), args: chosen.get('args'), ignore: chosen.get('ignore')};
}
