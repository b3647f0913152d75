/*
 * A scanner that uses most of what flex has.
 */
%top{
#include <stdint.h>
}
%{
#include "tokens.h"
#define YY_USER_ACTION column += yyleng;
#define LEAVE() yy_pop_state()
%}

%option noyywrap stack prefix="sample"
%x STRING COMMENT
%s IN_ARGS

/* Pieces of numbers */
DIGIT       [0-9]
HEX-DIGIT   [[:xdigit:]]
NUMBER      {DIGIT}+("."{DIGIT}*)?
LINE_START  ^[ \t]*
NAME        [A-Za-z_][A-Za-z0-9_]*

%%
    int depth = 0;

"if"|"when"             return IF;          /* both spellings */
(?i:select)             { return SELECT; }
"+"                     |
"-"                     return SIGN;
[;,]                    return yytext[0];
"("                     { BEGIN(IN_ARGS); return '('; }
<IN_ARGS>")"            { BEGIN(INITIAL); return ')'; }
{LINE_START}"#".*$      ;
{NAME}/[ \t]*"("        return CALL;
{NAME}                  {
                          yylval.name = strdup(yytext);
                          return NAME;
                        }
"else"                  return ELSE;
{NUMBER}|0x{HEX-DIGIT}+ return NUMBER;
{DIGIT}+".."            { yyless(1); return RANGE_START; }
[ \t\n]*                /* skip */

\"                      { yymore(); BEGIN(STRING); }
<STRING>{
    [^"\\\n]+|\\.       yymore();
    \"                  { BEGIN(INITIAL); return STRING_LITERAL; }
    \n                  { if (is_strict) BEGIN(INITIAL); }
    <<EOF>>             return UNCLOSED;
}

    /* Comments nest. */
<INITIAL,COMMENT>"/*"   yy_push_state(COMMENT);
<COMMENT>"*/"           LEAVE();
<COMMENT>(?s:.)
<*>[[:cntrl:]]{-}[\n]   REJECT;

%%
int main(void) { return yylex(); }
