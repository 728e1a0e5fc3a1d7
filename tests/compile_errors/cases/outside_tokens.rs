use ag_runtime::grammar;

pub enum Token {
    Number(i64),
    Plus,
}

grammar! {
    mod mixed;
    extern token Token;
    extern token Token;
    skip " ";
    #[push(inner)] token PLUS = Token::Plus;
    token NUM = Token::Number(n) { ensure n > 0, "zero"; };
    pub S = NUM PLUS "*";
}

grammar! {
    mod misspelt;
    extern token Token;
    token "+" = Token::Pluss;
    token "-" = Minsu;
    token NUM = Token::Numbr(n) { value: i64 = n; };
    attributes S { auto syn value: i64 }
    pub S = NUM "+" "-";
}

fn main() {}
