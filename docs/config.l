%x STRING
NAME [a-z][a-z0-9_]*
%%
[ \t]+        ;
\n            line++;
"#".*         /* a comment */
"="           return EQUALS;
{NAME}        return NAME;
"on"|"off"    return SWITCH;
[0-9]+        { yylval.number = atoi(yytext); return NUMBER; }
\"            BEGIN(STRING);
<STRING>{
  [^"\n]+     return TEXT;
  \"          BEGIN(INITIAL);
}
