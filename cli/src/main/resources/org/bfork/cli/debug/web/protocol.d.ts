// What the server answers. The Java record Snapshot has the meaning of each field.

export interface Remark {
    kind: 'error' | 'warning' | 'note' | 'hit' | 'info';
    text: string;
    hints: string[];
    offset?: number;
    options: string[];
}

export interface TrapLabel {
    number: number;
    offset?: number;
    cell?: number;
    thread?: number;
    value?: string;
    threadName?: string;
    condition?: {cell?: number, value: string};
}

export interface Row {
    number: number;
    path: string;
    parent: number;
    lines: boolean[];
    hasChild: boolean;
    hasEnded: boolean;
    offset: number;
    pointer: number;
    firstCell: number;
    cells: string[];
}

export interface Threads {
    alive: number;
    started: number;
    followed: number;
    followedOffset: number;
    followedRow: number;
    listed: number;
    firstRow: number;
    rows: Row[];
    places: {offset: number, threads: number[]}[];
}

export interface Output {
    first: number;
    bytes: string;
    writers: [thread: number, bytes: number][];
}

export interface Style {
    foreground?: number;
    background?: number;
    effects: ('BOLD' | 'FAINT' | 'ITALIC' | 'UNDERLINE' | 'INVERSE')[];
}

export interface Screen {
    spans: {
        text: string, kind: 'TEXT' | 'BYTES' | 'ECHO' | 'FILLER', style: Style, thread: number, indexes: number[],
    }[];
    isCut: boolean;
}

export interface Run {
    round: string;
    furthestRound: string;
    isAtStart: boolean;
    isInLoop: boolean;
    marks: number;
    threads: Threads;
    output: Output;
    screen?: Screen;
}

export interface Snapshot {
    name: string;
    revision: number;
    text?: string;
    hasFile: boolean;
    isUnsaved: boolean;
    disk?: 'SAME' | 'NEW' | 'CHANGED' | 'REMOVED' | 'UNREADABLE';
    examples: string[];
    rules: Record<string, string>;
    ruleWords: string[];
    session: number;
    activity: 'broken' | 'paused' | 'running' | 'replaying' | 'waiting' | 'ended';
    status: {remarks: Remark[], isCutShort: boolean};
    findings: Remark[];
    notes: Remark[];
    traps: TrapLabel[];
    input: {read: string, unread: string, hasEnded: boolean};
    run?: Run;
    refusal?: {reason: string, fileHasChanged: boolean};
}

export type Fields = Record<string, string | number | boolean | undefined>;
