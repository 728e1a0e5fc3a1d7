%token IF THEN ELSE ID
%precedence '!'
%%
stmt: IF expr THEN stmt
    | IF expr THEN stmt ELSE stmt
    | label ';'
    | expr ';'
    ;
label: ID ;
expr: ID | expr '!' expr ;
