/** The rest of a line has no colour. */
const MAX_TOKENS_IN_A_LINE = 5000;
const RULES = [
    {token: 'move', regex: /[<>]+/},
    {token: 'add', regex: /[+-]+/},
    {token: 'io', regex: /[.,]+/},
    // Ace matches the brackets in tokens of these two names.
    {token: 'paren.lparen', regex: /\[/},
    {token: 'paren.rparen', regex: /]/},
    {token: 'fork', regex: /Y/},
    {token: 'mark', regex: /#/},
    {defaultToken: 'comment'},
];

/** @returns {import('ace-builds').Ace.SyntaxMode} */
export function brainforkMode() {
    const mode = new (ace.require('ace/mode/text').Mode)();
    const rules = new (ace.require('ace/mode/text_highlight_rules').TextHighlightRules)();
    rules.$rules = {start: RULES};
    mode.$highlightRules = rules;
    mode.getTokenizer().$setMaxTokenCount(MAX_TOKENS_IN_A_LINE);
    return mode;
}
