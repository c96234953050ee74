/** Loaded by a script of its own, before the modules. */
declare const ace: typeof import('ace-builds');
