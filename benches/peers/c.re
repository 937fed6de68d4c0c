/* The C grammar for re2c. A zero byte ends the input, which is re2c's fastest way. */

#include "harness.h"

#define EMIT(kind) *rows++ = (Row){kind, start - base, YYCURSOR - base}; continue

static Row *collect(char *text, size_t length, Row *rows) {
    const unsigned char *base = (unsigned char *)text, *YYCURSOR = base, *YYMARKER;
    for (;;) {
        const unsigned char *start = YYCURSOR;
/*!re2c
re2c:define:YYCTYPE = "unsigned char";
re2c:yyfill:enable = 0;
power = [eE] [+-]? [0-9]+;
hex = [0-9a-fA-F];

@TOKENS@
[ \t\r\n\f\v]+ | "\\\n" | "//" [^\n\x00]* { continue; }
"/*" [^*\x00]* "*"+ ([^/*\x00] [^*\x00]* "*"+)* "/" { continue; }
[A-Za-z_] [A-Za-z0-9_]* { EMIT(IDENT); }
("0" [xX] hex+ | "0" [bB] [01]+ | [0-9]+) [uUlL]* { EMIT(INT); }
(([0-9]+ "." [0-9]* | "." [0-9]+) power? | [0-9]+ power) [fFlL]? { EMIT(FLOAT); }
"0" [xX] hex* "."? hex* [pP] [+-]? [0-9]+ [fFlL]? { EMIT(FLOAT); }
([LuU] | "u8")? ["] ([^"\\\n\x00] | "\\" [^\x00])* ["] { EMIT(STRING); }
[LuU]? ['] ([^'\\\n\x00] | "\\" [^\n\x00])+ ['] { EMIT(CHAR); }
[\x00] { return rows; }
* { EMIT(ERROR); }
*/
    }
}
