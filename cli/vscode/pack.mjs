// Packs the extension as cli/target/bfork.vsix. "npm run vsix" runs this in cli.
import {copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync} from 'node:fs';
import {join} from 'node:path';
import {createVSIX} from '@vscode/vsce';
import {build} from 'esbuild';

const STAGE = 'target/vscode';

/**
 * The licence of each package that has a file in the bundle.
 * @param {string[]} files
 */
function notices(files) {
    const packages = new Set(files.flatMap(file => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []));
    return [...packages].sort().map(folder => {
        const {name, version} = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
        const licence = readdirSync(folder).find(file => /^licen[cs]e/i.test(file));
        if (licence === undefined) {
            throw new Error(`${folder} has no licence file`);
        }
        return `${name} ${version}\n\n${readFileSync(join(folder, licence), 'utf8').trim()}\n`;
    }).join(`\n${'-'.repeat(80)}\n\n`);
}

rmSync(STAGE, {recursive: true, force: true});
const {metafile} = await build({
    entryPoints: ['vscode/src/extension.ts'],
    outdir: STAGE,
    bundle: true,
    external: ['vscode'],
    platform: 'node',
    target: 'node20',
    minify: true,
    metafile: true,
});
writeFileSync(join(STAGE, 'third-party-notices.txt'), notices(Object.keys(metafile.inputs)));
copyFileSync('../LICENSE', join(STAGE, 'LICENSE.txt'));
for (const file of ['package.json', 'grammar.json', 'language-configuration.json', 'README.md']) {
    copyFileSync(join('vscode', file), join(STAGE, file));
}
await createVSIX({cwd: STAGE, packagePath: 'target/bfork.vsix', dependencies: false, allowMissingRepository: true});
