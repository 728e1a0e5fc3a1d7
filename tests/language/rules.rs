use ag_runtime::grammar;

#[derive(Debug, PartialEq)]
pub enum Expr {
    Leaf(char),
    Node(char, Vec<Expr>),
}

impl Expr {
    fn show(&self) -> String {
        match self {
            Expr::Leaf(letter) => letter.to_string(),
            Expr::Node(sign, parts) => {
                format!("{sign}({})", parts.iter().map(Expr::show).collect::<String>())
            }
        }
    }
}

fn first(text: &str) -> char {
    text.chars().next().unwrap()
}

grammar! {
    <
    mod operators;
    pub Expr = l:Expr op:("+" | "*" | "^" | "<") r:Expr {
        self.tree = Expr::Node(first(op.text), vec![move l.tree, move r.tree]);
    };
    nonassoc "<";
    left "+" "-";
    Expr = #[prec(NEG)] "-" Expr { self.tree = Expr::Node('-', vec![move Expr.tree]); }
         | ID { self.tree = Expr::Leaf(first(ID.text)); };
    left "*";
    right NEG;
    right "^";
    token ID = r"[a-z]";
    attributes Expr { tree: Expr }
    >
}

#[test]
fn each_token_of_a_choice_brings_its_own_precedence() {
    let show = |input| operators::Expr::parse(input).map(|result| result.tree.show()).ok();
    assert_eq!(show("a+b*c+d").unwrap(), "+(+(a*(bc))d)");
    assert_eq!(show("-a^b^c*d").unwrap(), "*(-(^(a^(bc)))d)");
    assert_eq!(show("a<b<c"), None);
}

grammar! {
    mod words;
    token token = "t" { skip: u8 = 1; };
    attributes left, attributes { syn syn: u8, chain: u8 }
    attributes attributes { inh auto: u8 }
    pub left = on:attributes ensure:token {
        on.auto = ensure.skip;
        ensure ensure.skip == 1, "never";
        (self.syn, self.chain) = (on.syn, on.chain);
    };
    attributes = param:token { self.syn = self.auto + param.skip; self.chain = 7; };
}

#[test]
fn the_languages_words_are_ordinary_names() {
    let result = words::left::parse("tt").unwrap();
    assert_eq!((result.syn, result.chain), (2, 7));
}

grammar! {
    mod checked;
    skip " ";
    param limit: usize;
    param prefix: &'input str;
    attributes Words { syn first: &'input str }
    pub Words = a:WORD b:WORD? {
        #[at(b)] ensure b.text.is_some(), "one word only";
        #[at(a)] ensure a.text.len() <= limit, "over {limit}";
        #[at(b)] ensure b.text.is_none_or(|text| text.starts_with(prefix)), "not `{prefix}`";
        self.first = if a.text.is_empty() { prefix } else { a.text };
    };
    token WORD = r"[a-z]+" { ensure text != "ugly", "an ugly word"; };
}

#[test]
fn conditions_are_all_reported_in_order_of_place_then_of_writing() {
    let found = |input| {
        let error = checked::Words::parse(input, 3, "x").unwrap_err();
        let show = |d: &ag_runtime::Diagnostic| format!("{:?} {}", d.span().range(), d.message());
        error.diagnostics().iter().map(show).collect::<Vec<_>>()
    };
    assert_eq!(found("ugly ab"), ["0..4 over 3", "0..4 an ugly word", "5..7 not `x`"]);
    assert_eq!(found(" ab"), ["1..3 one word only"]);
    assert_eq!(checked::Words::parse("ab xy", 3, "x").unwrap().first, "ab");
}
