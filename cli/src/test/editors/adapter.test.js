// Drives the bfork dap on the PATH with VS Code's client for testing adapters.
import assert from 'node:assert/strict';
import {mkdtempSync, rmSync, writeFileSync} from 'node:fs';
import {tmpdir} from 'node:os';
import {join} from 'node:path';
import {afterEach, beforeEach, test} from 'node:test';
import {DebugClient} from '@vscode/debugadapter-testsupport';

/** The child, thread 2, reaches line 4 with an A in cell 1, and writes a B. */
const FORKING = `++++++++ [- >++++++++ <] >+ >
Y [-
    <<
    + .
    >>
]
`;
const CHILD = 2;

/** @type {DebugClient} */
let client;
let folder = '';
let output = '';

beforeEach(async () => {
    folder = mkdtempSync(join(tmpdir(), 'bfork-'));
    output = '';
    client = new DebugClient('bfork', 'dap', 'bfork', {}, true);
    client.defaultTimeout = 30_000;
    client.on('output', ({body}) => {
        output += body.category === 'stdout' ? body.output : '';
    });
    await client.start();
});

afterEach(async () => {
    await client.stop();
    rmSync(folder, {recursive: true});
});

/** @param {string} source */
function save(source) {
    const program = join(folder, 'a program.bf');
    writeFileSync(program, source);
    return program;
}

async function stopInChild() {
    const program = save(FORKING);
    const place = {path: program, line: 4, column: 5};
    await client.hitBreakpoint({program}, {path: program, line: place.line}, place, place);
}

/**
 * Makes a request, and returns the body of the event that it causes.
 * @param {string} event
 * @param {() => Promise<unknown>} request
 */
async function awaiting(event, request) {
    const [{body}] = await Promise.all([client.waitForEvent(event), request()]);
    return body;
}

/** @param {number} variablesReference */
async function variables(variablesReference) {
    const {body} = await client.variablesRequest({variablesReference});
    return Object.fromEntries(body.variables.map(variable => [variable.name, variable]));
}

/** Where the child stands, and its variables. */
async function child() {
    const [frame] = (await client.stackTraceRequest({threadId: CHILD})).body.stackFrames;
    assert(frame);
    const [scope] = (await client.scopesRequest({frameId: frame.id})).body.scopes;
    assert(scope);
    const {pointer, cell, tape} = await variables(scope.variablesReference);
    assert(pointer && cell && tape);
    return {state: [frame.line, frame.column, pointer.value, cell.value], tape: tape.variablesReference};
}

async function finish() {
    const {exitCode} = await awaiting('exited', () => client.continueRequest({threadId: CHILD}));
    assert.equal(exitCode, 0);
}

test('a breakpoint shows the threads and the tape', async () => {
    const program = save('Y\n+\n');
    await client.hitBreakpoint({program}, {path: program, line: 2});
    const {threads} = (await client.threadsRequest()).body;
    assert.deepEqual(threads.map(thread => thread.name), ['thread 1', 'thread 2 (1.1)']);
    const {state, tape} = await child();
    assert.deepEqual(state, [2, 1, '1', '1']);
    const cells = await variables(tape);
    assert.deepEqual([cells['[0]']?.value, cells['[1]']?.value], ['0', '1']);
});

test('a step back undoes a step', async () => {
    await stopInChild();
    await awaiting('stopped', () => client.stepInRequest({threadId: CHILD}));
    assert.deepEqual((await child()).state, [4, 7, '1', "66 'B'"]);
    await awaiting('stopped', () => client.stepBackRequest({threadId: CHILD}));
    assert.deepEqual((await child()).state, [4, 5, '1', "65 'A'"]);
    await finish();
    assert.equal(output, 'B');
});

test('a cell that is set changes the output', async () => {
    await stopInChild();
    await client.setVariableRequest({variablesReference: (await child()).tape, name: '[1]', value: '89'});
    await finish();
    assert.equal(output, 'Z');
});

test('a data breakpoint stops after the cell has changed', async () => {
    await stopInChild();
    const cell = {variablesReference: (await child()).tape, name: '[1]'};
    const {dataId} = (await client.dataBreakpointInfoRequest(cell)).body;
    assert(dataId);
    await client.setDataBreakpointsRequest({breakpoints: [{dataId}]});
    const {reason, threadId} = await awaiting('stopped', () => client.continueRequest({threadId: CHILD}));
    assert.deepEqual([reason, threadId], ['data breakpoint', CHILD]);
    assert.deepEqual((await child()).state, [4, 7, '1', "66 'B'"]);
});

test('the debug console gives the input', async () => {
    const launch = {program: save(',[.,]'), args: ['--eof', '0']};
    const prompt = await awaiting('output', () => Promise.all([client.configurationSequence(), client.launch(launch)]));
    assert.match(prompt.output, /waits for input/);
    await client.evaluateRequest({expression: 'héllo', context: 'repl'});
    await awaiting('terminated', () => client.evaluateRequest({expression: ':eof', context: 'repl'}));
    assert.equal(output, 'héllo\n');
});
