/* A desk calculator. */
%{
#include <stdio.h>
int yylex(void);
%}

%union { double number; }
%token <number> NUM "number"
%token PRINT "print"
%type <number> expr
%left '+' '-'
%left '*'
%precedence NEG
%start lines

%%

lines: %empty
     | lines line
     ;

line: PRINT { prompt(); } expr '\n' { printf("%g\n", $3); }
    | error '\n'                    { yyerrok; }
    ;

expr: NUM
    | expr '+' expr { $$ = $1 + $3; }
    | expr '-' expr { $$ = $1 - $3; }
    | expr[left] '*' expr[right] {
          /* A product. */
          $$ = $left * $right;
      }
    | '-' expr %prec NEG { $$ = -$2; }
    | '(' expr ')' { $$ = $2; }
    ;

%%

int main(void) { return yyparse(); }
