'use strict';

const LEVELS = 8;
const code = document.getElementById('code');
const spans = [...code.querySelectorAll('b')];
const threads = [...document.querySelectorAll('.thread')];
const details = [...document.getElementById('details').children];
const firstThread = threads.find(row => !row.classList.contains('group'));
const compact = new Intl.NumberFormat('en', {notation: 'compact'});
let picked = null;
let shownCounts = new Map();

const exact = count => count.toLocaleString('en');
const first = element => Number(element.dataset.first);
const size = element => Number(element.dataset.size);

/** Each span's count: for all threads, or from one thread's plateaus, which are written "first:count ...". */
function countsOf(plateauText) {
    if (!plateauText) {
        return new Map(spans.map(span => [span, Number(span.dataset.count)]));
    }
    const plateaus = plateauText.split(' ').map(pair => pair.split(':').map(Number));
    let current = 0;
    return new Map(spans.map(span => {
        while (current + 1 < plateaus.length && plateaus[current + 1][0] <= first(span)) {
            current++;
        }
        return [span, plateaus[current][1]];
    }));
}

/** The scale is logarithmic, and the same for every thread, so that threads can be compared. */
function paint(counts) {
    const highest = Number(code.dataset.highest);
    const lineTotals = new Map();
    for (const [span, count] of counts) {
        const heat = Math.log(count) / Math.log(Math.max(highest, LEVELS));
        span.className = 'h' + (count === 0 ? 0 : 1 + Math.round(heat * (LEVELS - 1)));
        lineTotals.set(span.parentNode, (lineTotals.get(span.parentNode) ?? 0) + count * size(span));
    }
    lineTotals.forEach((total, line) => line.parentNode.dataset.total = total === 0 ? '' : compact.format(total));
    document.getElementById('highest').textContent = exact(Math.max(highest, LEVELS));
    shownCounts = counts;
}

/** Marks the commands from one index to another, and returns the elements that hold them. */
function mark(from, to) {
    const marked = [];
    for (const element of code.querySelectorAll('[data-first]')) {
        const inside = first(element) <= to && first(element) + size(element) > from;
        element.classList.toggle('marked', inside);
        if (inside) {
            marked.push(element);
        }
    }
    return marked;
}

function reveal(element) {
    const top = element.getBoundingClientRect().top - code.getBoundingClientRect().top;
    if (top < 0 || top > code.clientHeight - 60) {
        code.scrollTop += top - code.clientHeight / 3;
    }
    element.scrollIntoView({block: 'nearest'});
}

function scopeOf(row) {
    if (!row) {
        return 'all threads';
    }
    if (row.matches('.loop') || row.dataset.counts || threads.length === 1) {
        return row.dataset.name;
    }
    return row.dataset.name + '; the colours are those of all threads';
}

function pick(row) {
    picked?.setAttribute('aria-pressed', 'false');
    picked = row;
    picked?.setAttribute('aria-pressed', 'true');
    const {from, to, fork = -1, counts} = row?.dataset ?? {};
    paint(countsOf(counts));
    const marked = mark(Number(from ?? fork), Number(to ?? fork));
    code.dataset.picked = row?.classList[0] ?? '';
    document.getElementById('scope').textContent = scopeOf(row);
    document.getElementById('clear').hidden = !row;
    const described = threads.indexOf(threads.includes(row) ? row : firstThread);
    details.forEach((panel, index) => panel.hidden = index !== described);
    if (marked.length > 0) {
        reveal(marked[0]);
    }
}

document.addEventListener('click', event => {
    const row = event.target.closest('.thread, .loop, #clear');
    if (row) {
        pick(row === picked || row.id === 'clear' ? null : row);
    }
});

document.addEventListener('keydown', event => {
    const row = event.target.closest('.thread, .loop');
    const neighbour = {ArrowUp: row?.previousElementSibling, ArrowDown: row?.nextElementSibling}[event.key];
    if (event.key === 'Escape') {
        pick(null);
    } else if (neighbour) {
        event.preventDefault();
        neighbour.focus();
        pick(neighbour);
    }
});

code.addEventListener('pointerover', event => {
    const count = shownCounts.get(event.target);
    if (count !== undefined) {
        const commands = event.target.textContent.replace(/^(.{12}).+/, '$1…');
        const times = count === 0 ? 'never ran' : count === 1 ? 'ran once' : `ran ${exact(count)} times`;
        document.getElementById('readout').textContent = `${commands} ${times}`;
    }
});

pick(null);
const fault = document.getElementById('fault');
if (fault) {
    reveal(fault);
}
