use ag_runtime::grammar;

grammar! {
    mod tokens;
    token NUM r"[0-9]+";
    token ID = ;
    token WORD = Word;
    skip WHITE;
    token error = "!";
    pub S = NUM ID WORD;
}

grammar! {
    mod fields;
    attributes S { synthesized a: u32 }
    attributes S { auto b: u32 }
    attributes S { syn c: u32 syn d: u32 }
    attributes S { syn e: u32; }
    attributes S { syn f }
    attributes S { syn name: Option<&str> }
    attributes S { syn g: 3 + 4 }
    attributes S { syn type: u32 }
    attributes S { #[combine(0, |x, y| x + y)] inh h: u32 }
    pub S = "x" { self.a = 1; self.b = 1; self.c = 1; self.d = 1; self.e = 1; };
}

grammar! {
    mod others;
    param depth: u32;
    param depth: u8;
    parm width: u8;
    param height u8;
    traversal emit;
    traversal walk(inorder, ltr);
    traversal list(preorder, ltr);
    traversal list(postorder, ltr);
    pub S = "x" { on emit {} };
}

fn main() {
    let _ = fields::S::parse("x").map(|s| s.a + s.b + s.c + s.d + s.e);
    let _ = others::S::parse("x", 1, 2, 3);
}
