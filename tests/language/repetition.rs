use crate::Unique;
use ag_runtime::grammar;

grammar! {
    mod forms;
    skip " ";
    token N = r"[0-9]" { n: Unique = Unique(text.parse()?); };
    token K = r"[a-z]";
    attributes Optional { syn all: (Option<Unique>, Option<Option<Unique>>, Option<Vec<Unique>>) }
    attributes Separated { syn all: Vec<Unique>, syn signs: String }
    attributes Pairs { syn keys: Vec<&'input str>, syn values: Vec<Option<Unique>>, syn starts: Vec<usize> }
    attributes Rows { auto syn n: Vec<Vec<Unique>> }
    attributes Shared { syn count: usize }

    pub Optional = a:N? ("," b:N?)? ("[" c:N* "]")? { self.all = (move a.n, move b.n, move c.n); };
    pub Separated = N ** sign:("," | ";") { self.all = N.n; self.signs = sign.text.concat(); };
    pub Pairs = (k:K ("=" v:N)?)* {
        self.keys = k.text;
        self.values = v.n;
        self.starts = k.span.iter().map(|span| span.start).collect();
    };
    pub Rows = ("[" N* "]")+;
    pub Shared = x:N* "!" { self.count = x.n.len(); } | N+ "?" { self.count = 0; };
}

fn uniques(numbers: &[u32]) -> Vec<Unique> {
    numbers.iter().copied().map(Unique).collect()
}

#[test]
fn each_optional_part_adds_an_option() {
    let all = |input| forms::Optional::parse(input).unwrap().all;
    assert_eq!(all(""), (None, None, None));
    assert_eq!(all("1 , []"), (Some(Unique(1)), Some(None), Some(vec![])));
    assert_eq!(all(", 2 [3 4]"), (None, Some(Some(Unique(2))), Some(uniques(&[3, 4]))));
}

#[test]
fn a_separator_stands_only_between_elements() {
    let list = forms::Separated::parse("1, 2; 3").unwrap();
    assert_eq!((list.all, &*list.signs), (uniques(&[1, 2, 3]), ",;"));
    assert_eq!(forms::Separated::parse("").unwrap().all, []);
    assert!(forms::Separated::parse("1,").is_err());
}

#[test]
fn each_label_of_a_group_reads_as_its_own_vec() {
    let pairs = forms::Pairs::parse("a=1 b c=3").unwrap();
    assert_eq!((pairs.keys, pairs.starts), (vec!["a", "b", "c"], vec![0, 4, 6]));
    assert_eq!(pairs.values, [Some(Unique(1)), None, Some(Unique(3))]);
    assert_eq!(
        forms::Rows::parse("[1 2] [] [3]").unwrap().n,
        [&[1, 2][..], &[], &[3]].map(uniques)
    );
}

#[test]
fn alternatives_that_begin_with_the_same_repetition_do_not_conflict() {
    assert_eq!(forms::Shared::parse("1 2 !").unwrap().count, 2);
    assert_eq!(forms::Shared::parse("1 2 ?").unwrap().count, 0);
}

grammar! {
    mod threads;
    attributes Item { inh step: Unique, chain at: u32, syn seen: u32 }
    attributes Run { syn marks: (u32, u32, u32), syn seen: Vec<u32> }

    pub Run = a:Item? "|" b:Item* "|" (c:Item "," d:Item) ** ";" {
        a.at = 100;
        (a.step, b.step, c.step) = (Unique(1), Unique(10), Unique(100));
        d.step = Unique(1000);
        self.marks = (a.at, b.at, d.at);
        self.seen = b.seen;
    };
    Item = "x" { self.seen = self.at; self.at = self.at + self.step.0; };
}

#[test]
fn an_inherited_attribute_reaches_every_element_and_a_chain_runs_through_them() {
    let run = threads::Run::parse("x|xx|x,x;x,x").unwrap();
    assert_eq!((run.marks, run.seen), ((101, 121, 2321), vec![101, 111]));
}

#[test]
fn a_chain_passes_what_is_not_there() {
    assert_eq!(threads::Run::parse("||").unwrap().marks, (100, 100, 100));
}
