use ag_runtime::grammar;

grammar! {
    mod patterns;
    token OPEN = r"[a-z";
    token WORD = r"[a-z]*";
    token IF = r"\bif\b";
    token BYTE = r"(?-u:\xFF)";
    pub S = OPEN WORD IF BYTE "";
}

grammar! {
    mod large;
    token MANY = r"(a{1000}){1000}";
    pub S = MANY;
}

grammar! {
    mod misspelt_mode;
    #[push(strnig)] token OPEN = "<";
    #[mode(string)] #[pop] token CLOSE = ">";
    pub S = OPEN CLOSE;
}

grammar! {
    mod never_entered;
    #[mode(string)] token CHARS = r"[a-z]+";
    pub S = CHARS;
}

fn main() {}
