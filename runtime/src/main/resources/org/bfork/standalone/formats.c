/* What one `,` reads and one `.` writes: a byte, a character in UTF-8, or a number. */
enum { REPLACEMENT = 0xFFFD, LONGEST_WORD = 4096, QUOTED_BYTES = 40, NO_DIGIT = 16 };

/* Bytes that were read ahead and put back. The last is the next. */
static int unread[8];
static int unread_count;
static int marks_to_skip = INPUT_CRLF + (INPUT_FORMAT != BYTES);

static inline int next_raw(void)
{
    return unread_count > 0 ? unread[--unread_count] : get_byte();
}

static void put_back(int byte)
{
    if (byte != EOF) {
        unread[unread_count++] = byte;
    }
}

/* --crlf drops a byte-order mark, and so does a format. */
static RARE void skip_marks(void)
{
    static const int mark[] = {0xEF, 0xBB, 0xBF};
    int matched = 0;
    while (marks_to_skip > 0) {
        int byte = next_raw();
        if (byte != mark[matched]) {
            put_back(byte);
            while (matched > 0) {
                put_back(mark[--matched]);
            }
            marks_to_skip = 0;
        } else if (++matched == 3) {
            matched = 0;
            marks_to_skip--;
        }
    }
}

static inline int next_byte(void)
{
    int byte = next_raw();
    if (INPUT_CRLF && byte == '\r') {
        int following = next_raw();
        if (following == '\n') {
            return following;
        }
        put_back(following);
    }
    return byte;
}

/* The length of the character that a byte begins, or 0 if it begins none. */
static int length_from(int lead)
{
    return lead < 0x80 ? 1 : lead < 0xC2 || lead > 0xF4 ? 0 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
}

/* The second byte's range shuts out overlong forms, surrogates, and code points past U+10FFFF. */
static bool continues(int lead, int index, int next)
{
    int lowest = index > 1 ? 0x80 : lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
    int highest = index > 1 ? 0xBF : lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
    return next >= lowest && next <= highest;
}

/* Control characters, spaces and the marks that steer text. */
static bool is_invisible(unsigned long character)
{
    return character < 0x20 || (character >= 0x7F && character <= 0xA0) || character == 0xAD || character == 0x61C
        || character == 0x1680 || (character >= 0x2000 && character <= 0x200F)
        || (character >= 0x2028 && character <= 0x202F) || (character >= 0x205F && character <= 0x206F)
        || character == 0x3000 || character == 0xFEFF || (character >= 0xFFF9 && character <= 0xFFFB)
        || (character >= 0xE0001 && character <= 0xE007F);
}

/* Ends the run with a cause that quotes the input. What would not show is spelt out. */
NO_RETURN static RARE void reject(uint32_t command, const unsigned char *bytes, int count, const char *fault,
                                  const char *hint)
{
    char cause[8 * QUOTED_BYTES + 200] = "the input \"";
    char *end = cause + strlen(cause);
    bool is_cut = count > QUOTED_BYTES;
    int shown = is_cut ? QUOTED_BYTES : count;
    for (int i = 0; i < shown; ) {
        int length = length_from(bytes[i]);
        unsigned long character = length > 1 ? bytes[i] & (0x7Fu >> length) : bytes[i];
        int taken = 1;
        while (taken < length && i + taken < shown && continues(bytes[i], taken, bytes[i + taken])) {
            character = character << 6 | (bytes[i + taken++] & 0x3Fu);
        }
        if (taken < length && i + taken == shown && is_cut) {
            break;
        }
        taken = taken == length ? taken : 1;
        if (taken == length && !is_invisible(character)) {
            memcpy(end, bytes + i, (size_t) taken);
            end += taken;
        } else {
            end += taken == 1 ? snprintf(end, 5, "\\x%02x", bytes[i]) : snprintf(end, 11, "\\u{%lx}", character);
        }
        i += taken;
    }
    snprintf(end, (size_t) (cause + sizeof cause - end), "%s\"%s", is_cut ? "..." : "", fault);
    fail(command, STATUS_FAILED, cause, hint);
}

#define WIDER_CELLS "compile with --cell-bits to make cells wider, up to 64 bits"

static cell read_character(int lead, uint32_t command)
{
    unsigned char bytes[4] = {(unsigned char) lead};
    int length = length_from(lead);
    word character = length > 1 ? (word) (lead & (0x7F >> length)) : (word) lead;
    int taken = 1;
    for (; taken < length; taken++) {
        int next = next_raw();
        if (!continues(lead, taken, next)) {
            put_back(next);
            break;
        }
        bytes[taken] = (unsigned char) next;
        character = character << 6 | (word) (next & 0x3F);
    }
    character = taken == length ? character : (word) REPLACEMENT;
    if ((cell) character != character) {
        char fault[120];
        snprintf(fault, sizeof fault, taken == length ? " (U+%04lX) does not fit a cell of %d bits"
                 : " is not UTF-8, so it reads as U+%04lX, which does not fit a cell of %d bits; "
                   "save the input as UTF-8",
                 (unsigned long) character, CELL_BITS);
        reject(command, bytes, taken, fault, WIDER_CELLS);
    }
    return (cell) character;
}

static bool is_space(int byte)
{
    return byte == ' ' || (byte >= '\t' && byte <= '\r');
}

static unsigned digit_of(int byte)
{
    int lower_case = byte | ' ';
    return byte >= '0' && byte <= '9' ? (unsigned) (byte - '0')
        : lower_case >= 'a' && lower_case <= 'f' ? (unsigned) (lower_case - 'a' + 10) : (unsigned) NO_DIGIT;
}

/* The word that is being read, as far as it would be quoted, and the byte after what has been taken of it. */
static unsigned char word_bytes[QUOTED_BYTES + 1];
static int word_length;
static int word_next;

static inline void take_of_word(void)
{
    if (word_length <= QUOTED_BYTES) {
        word_bytes[word_length] = (unsigned char) word_next;
    }
    word_length++;
    word_next = next_raw();
}

/* A word that fits is rejected for being too long, or else for being no number. */
NO_RETURN static RARE void reject_word(uint32_t command, bool fits)
{
    char fault[120] = " is not a whole number";
    bool is_too_long = word_length > LONGEST_WORD;
    while (word_length <= QUOTED_BYTES && word_next != EOF && !is_space(word_next)) {
        take_of_word();
    }
    int count = word_length <= QUOTED_BYTES ? word_length : QUOTED_BYTES + 1;
    if (!fits) {
        snprintf(fault, sizeof fault, " does not fit a cell of %d bits, which takes -%llu to %llu", CELL_BITS,
                 (unsigned long long) (TOP / 2 + 1), (unsigned long long) TOP);
        reject(command, word_bytes, count, fault, WIDER_CELLS);
    }
    if (is_too_long) {
        snprintf(fault, sizeof fault, " is too long for a number, which has at most %d characters", LONGEST_WORD);
    } else if (count > 1 && (word_bytes[0] ^ word_bytes[1]) == 1 && word_bytes[0] >= 0xFE) {
        strcat(fault, "; it starts with the byte-order mark of UTF-16, and has to be saved as UTF-8");
    } else if (word_bytes[0] == ',' || memchr(word_bytes, ',', (size_t) count - 1) != NULL) {
        strcat(fault, "; a comma must directly follow a number, with white space after it");
    }
    reject(command, word_bytes, count, fault, "numbers look like 42, -1 or 0x1F, with white space between them");
}

/* A sign, digits and a comma, of which only the digits are needed. It takes one byte of white space after them. */
static cell read_number(int lead, uint32_t command)
{
    word_length = 0;
    word_next = lead;
    if (lead == '-' || lead == '+') {
        take_of_word();
    }
    word most = lead == '-' ? TOP / 2 + 1 : TOP;
    word size = 0;
    unsigned base = 10;
    bool has_digits = word_next == '0';
    bool fits = true;
    if (has_digits) {
        take_of_word();
        if ((word_next | ' ') == 'x') {
            take_of_word();
            base = 16;
            has_digits = false;
        }
    }
    while (digit_of(word_next) < base && word_length <= (fits ? LONGEST_WORD : QUOTED_BYTES)) {
        unsigned digit = digit_of(word_next);
        fits = fits && size <= (base == 10 ? (most - digit) / 10 : (most - digit) / 16);
        size = size * base + digit;
        has_digits = true;
        take_of_word();
    }
    if (has_digits && word_next == ',') {
        take_of_word();
    }
    bool is_whole = has_digits && (word_next == EOF || is_space(word_next));
    if (!is_whole || !fits || word_length > LONGEST_WORD) {
        reject_word(command, fits || (!is_whole && word_length <= QUOTED_BYTES));
    }
    return (cell) (lead == '-' ? 0 - size : size);
}

/* What a cell holds after a `,`. */
static SHARED cell get(cell before, uint32_t command)
{
    bool is_plain = INPUT_FORMAT == BYTES && !INPUT_CRLF;
    if (!is_plain && marks_to_skip > 0) {
        skip_marks();
    }
    int lead;
    do {
        lead = is_plain ? get_byte() : next_byte();
    } while (INPUT_FORMAT == DECIMAL && is_space(lead));
    if (lead == EOF) {
        return EOF_STORES ? (cell) EOF_VALUE : before;
    }
    return INPUT_FORMAT == BYTES ? (cell) lead
        : INPUT_FORMAT == UTF8 ? read_character(lead, command) : read_number(lead, command);
}

static void write_character(word value)
{
    word character = value > 0x10FFFF || (value >= 0xD800 && value <= 0xDFFF) ? (word) REPLACEMENT : value;
    int more = character < 0x80 ? 0 : character < 0x800 ? 1 : character < 0x10000 ? 2 : 3;
    put_byte((unsigned char) ((more == 0 ? 0 : 0xFF80u >> more) | character >> 6 * more));
    while (more-- > 0) {
        put_byte((unsigned char) (0x80 | (character >> 6 * more & 0x3F)));
    }
}

static void write_number(word value)
{
    unsigned char digits[20];
    int count = 0;
    do {
        digits[count++] = (unsigned char) ('0' + value % 10);
        value /= 10;
    } while (value != 0);
    while (count > 0) {
        put_byte(digits[--count]);
    }
    put_byte('\n');
}

static SHARED void put(cell value)
{
    if (OUTPUT_FORMAT == BYTES) {
        put_byte((unsigned char) value);
    } else if (OUTPUT_FORMAT == UTF8) {
        write_character(value);
    } else {
        write_number(value);
    }
}
