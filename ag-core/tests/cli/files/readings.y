%glr-parser
%token ID
%%
stmt: decl %dprec 2
    | expr %dprec 1
    ;
decl: ID '*' ID ;
expr: ID '*' ID ;
