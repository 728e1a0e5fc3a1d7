//! What every evaluator promises: any depth, each equation once, each value dropped once, and no
//! `Clone`.

use crate::support::under_each;
use std::cell::{Cell, RefCell};
use std::panic::{AssertUnwindSafe, catch_unwind};

/// How often each value that was made has been dropped.
#[derive(Default)]
pub struct Ledger {
    drops: RefCell<Vec<u8>>,
    /// The number of the value whose equation panics, from 1.
    panic_at: Cell<usize>,
}

/// Neither `Clone`, `Debug`, `Default`, `Send` nor `'static`.
pub struct Tracked<'a> {
    ledger: &'a Ledger,
    id: usize,
    count: usize,
}

impl Ledger {
    fn make(&self, count: usize) -> Tracked<'_> {
        let mut drops = self.drops.borrow_mut();
        if drops.len() + 1 == self.panic_at.get() {
            // Without the noise of the panic hook.
            std::panic::resume_unwind(Box::new("an equation panics"));
        }
        drops.push(0);
        Tracked { ledger: self, id: drops.len() - 1, count }
    }

    /// How many values were made, all of which must be gone.
    fn settled(self) -> usize {
        let drops = self.drops.into_inner();
        assert!(drops.iter().all(|&count| count == 1), "{drops:?}");
        drops.len()
    }
}

impl Tracked<'_> {
    fn plus(self, count: usize) -> Self {
        self.ledger.make(self.count + count)
    }
}

impl Drop for Tracked<'_> {
    fn drop(&mut self) {
        self.ledger.drops.borrow_mut()[self.id] += 1;
    }
}

fn on_a_small_stack(test: fn()) {
    std::thread::Builder::new().stack_size(256 << 10).spawn(test).unwrap().join().unwrap();
}

const DEEP: usize = 1_000_000;

under_each!([on_parse, passes, visits, eager, lazy] {
    param ledger: &'input Ledger;
    token NUM = r"[0-9]+" { value: u8 = text.parse()?; };
    attributes S { syn total: Tracked<'input> }
    attributes A { auto inh unit: Tracked<'input>, chain sum: Tracked<'input> }
    attributes Unit { syn unit: Tracked<'input> }
    pub S = Unit A { A.unit = Unit.unit; A.sum = ledger.make(0); self.total = A.sum; };
    Unit = NUM ":" { self.unit = ledger.make(NUM.value.into()); };
    A = "."
      | "(" A ")" { self.sum = move A.sum.plus(self.unit.count); }
      | "[" A A "]"
      | NUM "!" {
          ensure NUM.value > 0, "zero";
          self.sum = move self.sum.plus(1usize.checked_sub(NUM.value.into()).ok_or("too large")?);
      };
} {
    #[test]
    fn a_million_levels_need_no_stack() {
        on_a_small_stack(|| {
            let (ledger, input) = (Ledger::default(), format!("2:{}.{}", "(".repeat(DEEP), ")".repeat(DEEP)));
            assert_eq!(g::S::parse(&input, &ledger).unwrap().total.count, 2 * DEEP);
            assert_eq!(ledger.settled(), 2 + DEEP);
        });
    }

    #[test]
    fn each_equation_runs_once_and_each_value_is_dropped_once() {
        let ledger = Ledger::default();
        assert_eq!(g::S::parse("3:[((.))[1!(.)]]", &ledger).unwrap().total.count, 9);
        assert_eq!(ledger.settled(), 6);
    }

    #[test]
    fn also_after_an_error() {
        for (input, message) in [
            ("3:[(.)(0!)]", "1:8: zero"),
            ("3:[(.)(2!)]", "1:8: too large"),
            ("3:[(.)(999!)]", "1:8: number too large"),
            ("3:[(.)(.]", "1:9: "),
            ("3:[(.)(#)]", "1:8: "),
        ] {
            let ledger = Ledger::default();
            let error = g::S::parse(input, &ledger).map(drop).unwrap_err().to_string();
            assert!(error.starts_with(message), "{input}: {error}");
            ledger.settled();
        }
    }

    #[test]
    fn also_after_a_panic() {
        for panic_at in 1..=6 {
            let ledger = Ledger { panic_at: Cell::new(panic_at), ..Ledger::default() };
            let parse = AssertUnwindSafe(|| g::S::parse("3:[((.))[1!(.)]]", &ledger).is_ok());
            assert_eq!(catch_unwind(parse).unwrap_err().downcast_ref(), Some(&"an equation panics"));
            assert_eq!(ledger.settled(), panic_at - 1);
        }
    }
});

/// Here all of the tree waits until the parse is over.
mod two_passes {
    use super::*;

    under_each!([passes, visits, eager, lazy] {
        attributes S { syn sum: usize }
        attributes A { syn height: usize, inh level: usize, syn sum: usize }
        pub S = A { A.level = A.height; self.sum = A.sum; };
        A = { self.height = 0; self.sum = self.level + 7; }
          | A "+" { self.height = A.height + 1; A.level = self.level - 1; self.sum = A.sum + 1; };
    } {
        #[test]
        fn a_million_levels_need_no_stack() {
            on_a_small_stack(|| assert_eq!(g::S::parse(&"+".repeat(DEEP)).unwrap().sum, DEEP + 7));
        }
    });
}
