//! Four passes over one tree: each starts from the result of the one before.

use ag_runtime::{Error, grammar};

grammar! {
    mod multipass;

    attributes Root { syn value: u64 }
    attributes Tree {
        auto inh start1: u64, syn sum1: u64,
        auto inh start2: u64, syn sum2: u64,
        auto inh start3: u64, syn sum3: u64,
        auto inh start4: u64, syn sum4: u64,
    }

    pub Root = Tree {
        Tree.start1 = 1;
        Tree.start2 = Tree.sum1;
        Tree.start3 = Tree.sum2;
        Tree.start4 = Tree.sum3;
        self.value = Tree.sum4;
    };

    Tree = l:Tree "1" r:Tree "1" {
             self.sum1 = l.sum1.wrapping_add(r.sum1);
             self.sum2 = l.sum2.wrapping_add(r.sum2);
             self.sum3 = l.sum3.wrapping_add(r.sum3);
             self.sum4 = l.sum4.wrapping_add(r.sum4);
         }
         | "0" {
             self.sum1 = self.start1;
             self.sum2 = self.start2;
             self.sum3 = self.start3;
             self.sum4 = self.start4;
         };
}

pub fn run(input: &str) -> Result<String, Error> {
    Ok(format!("value={}", multipass::Root::parse(input)?.value))
}
