ag_runtime::grammar! {
    mod layout;
    attributes Cell { inh room: u32, syn width: u32 }
    pub Frame = "[" Cell "]" { Cell.room = Cell.width + 2; };
    Cell = "word" { self.width = 4; }
         | "fill" { self.width = self.room; };
}

fn main() {}
