%{
const char *end = "%}"; /* %} */
%}
%code requires { struct s { char c; }; // }
}
%name_prefix="old"
%left "+" UNUSED '~'
%term <std::map<int, a->b>> type 300 self
%token PLUS "+" END 0 "end of file" NAME _("name") QUOTE "\"" IDLE "idle"
%token a.b a-b a_b
%binary '\\' '\'' '\x41'
%%
top-level: item[first] { if (c == '}') <% puts("}\
{"); %> } <int>{ $$ = 1; }[n] match
  ; | %empty
match[m] /* no semicolon before this rule */
  : type self
  | '+' "+" PLUS NAME QUOTE
  | a.b a-b a_b '\\' '\'' 'A' "two words" "" { /// not a doc comment */
  }
%token LATE;
item: LATE | endless
endless: endless LATE
orphan: LATE
%%
int main(void) { return 0; }
