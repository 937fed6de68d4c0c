/* The C grammar for flex. */

%option noyywrap nounput noinput never-interactive

%{
#include "harness.h"

#define YY_DECL static Row *scan(char *text, Row *rows)
#define EMIT(kind) *rows++ = (Row){kind, yytext - text, yytext - text + yyleng}
%}

POWER [eE][+-]?[0-9]+
HEX [0-9a-fA-F]

%%
@TOKENS@
[ \t\r\n\f\v]+|\\\n|"//"[^\n]* {}
"/*"[^*]*"*"+([^/*][^*]*"*"+)*"/" {}
[A-Za-z_][A-Za-z0-9_]* { EMIT(IDENT); }
(0[xX]{HEX}+|0[bB][01]+|[0-9]+)[uUlL]* { EMIT(INT); }
(([0-9]+\.[0-9]*|\.[0-9]+){POWER}?|[0-9]+{POWER})[fFlL]? { EMIT(FLOAT); }
0[xX]{HEX}*\.?{HEX}*[pP][+-]?[0-9]+[fFlL]? { EMIT(FLOAT); }
([LuU]|u8)?\"([^"\\\n]|\\(.|\n))*\" { EMIT(STRING); }
[LuU]?'([^'\\\n]|\\.)+' { EMIT(CHAR); }
. { EMIT(ERROR); }
<<EOF>> { return rows; }
%%

static Row *collect(char *text, size_t length, Row *rows) {
    YY_BUFFER_STATE buffer = yy_scan_buffer(text, length + 2);
    rows = scan(text, rows);
    yy_delete_buffer(buffer);
    return rows;
}
