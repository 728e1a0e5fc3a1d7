//! The forms that an equation's inputs and outputs take, and the types that its function sees.
//!
//! Only `Inputs` and `Outputs` can be named from outside, which seals them.

use super::attribute::{Attribute, Target, Ticket};
use alloc::vec::Vec;

/// What an equation reads, in [`Graph::define`](super::Graph::define).
///
/// | inputs | the function takes |
/// | --- | --- |
/// | `&Attribute<T>` | `&T` |
/// | `Attribute<T>`, where `T: Clone` | `T`: moved if nothing else holds the instance by then, cloned otherwise |
/// | a tuple of up to eight inputs, or `()` | a tuple |
/// | a `Vec` of inputs | a `Vec` |
///
/// ```
/// use ag_runtime::graph::{Graph, Strategy};
///
/// let mut graph = Graph::new(Strategy::DemandDriven);
/// let [short, long] = ["short", "long"].map(|name| graph.attribute::<Vec<u8>>(name));
/// let last = graph.attribute("last");
/// graph.set(&short, vec![1, 2])?;
/// graph.set(&last, 3)?;
/// graph.define(&long, (short, &last), |(mut list, last)| {
///     list.push(*last);
///     list
/// })?;
/// assert_eq!(graph.get(&long)?, &[1, 2, 3]);
/// # Ok::<(), ag_runtime::graph::Error>(())
/// ```
pub trait Inputs: Tickets {
    #[doc(hidden)]
    type Held: for<'v> Lend<'v>;

    #[doc(hidden)]
    fn hold(self) -> Self::Held;
}

/// What an equation defines, in [`Graph::define`](super::Graph::define), which has an example.
///
/// | outputs | the function returns |
/// | --- | --- |
/// | `&Attribute<T>` | `T` |
/// | a tuple of up to eight outputs | a tuple |
pub trait Outputs: Tickets {
    #[doc(hidden)]
    type Held: Store;

    #[doc(hidden)]
    fn hold(self) -> Self::Held;
}

pub trait Tickets {
    fn tickets(&self, each: &mut dyn FnMut(&Ticket));
}

/// A waiting equation's hold on its inputs. `Outlives` confines `for<'v>` to the lifetimes that
/// the values outlive; with a generic associated type they would have to be `'static`.
pub trait Lend<'v, Outlives = &'v Self> {
    type Values;

    /// Called once, when every input has a value.
    fn lend(&'v mut self) -> Self::Values;
}

pub trait Store {
    type Values;

    fn store(self, values: Self::Values);
}

const READY: &str = "an equation runs once, after its inputs have values";

impl<T> Tickets for &Attribute<T> {
    fn tickets(&self, each: &mut dyn FnMut(&Ticket)) {
        each(self.ticket());
    }
}

impl<T> Outputs for &Attribute<T> {
    type Held = Target<T>;

    fn hold(self) -> Target<T> {
        self.target()
    }
}

impl<T> Store for Target<T> {
    type Values = T;

    fn store(self, value: T) {
        self.fill(value);
    }
}

pub struct Borrowed<T>(Attribute<T>);

impl<T> Inputs for &Attribute<T> {
    type Held = Borrowed<T>;

    fn hold(self) -> Borrowed<T> {
        Borrowed(self.clone())
    }
}

impl<'v, T> Lend<'v> for Borrowed<T> {
    type Values = &'v T;

    fn lend(&'v mut self) -> &'v T {
        self.0.value().expect(READY)
    }
}

pub struct Moved<T>(Option<Attribute<T>>);

impl<T> Tickets for Attribute<T> {
    fn tickets(&self, each: &mut dyn FnMut(&Ticket)) {
        each(self.ticket());
    }
}

impl<T: Clone> Inputs for Attribute<T> {
    type Held = Moved<T>;

    fn hold(self) -> Moved<T> {
        Moved(Some(self))
    }
}

impl<T: Clone> Lend<'_> for Moved<T> {
    type Values = T;

    fn lend(&mut self) -> T {
        self.0.take().and_then(Attribute::take_or_clone).expect(READY)
    }
}

impl<I: Tickets> Tickets for Vec<I> {
    fn tickets(&self, each: &mut dyn FnMut(&Ticket)) {
        self.iter().for_each(|input| input.tickets(each));
    }
}

impl<I: Inputs> Inputs for Vec<I> {
    type Held = Vec<I::Held>;

    fn hold(self) -> Self::Held {
        self.into_iter().map(I::hold).collect()
    }
}

impl<'v, H: Lend<'v>> Lend<'v> for Vec<H> {
    type Values = Vec<H::Values>;

    fn lend(&'v mut self) -> Self::Values {
        self.iter_mut().map(H::lend).collect()
    }
}

impl Tickets for () {
    fn tickets(&self, _: &mut dyn FnMut(&Ticket)) {}
}

impl Inputs for () {
    type Held = ();

    fn hold(self) {}
}

impl Lend<'_> for () {
    type Values = ();

    fn lend(&mut self) {}
}

macro_rules! tuples {
    ($(($($part:ident $index:tt)+))+) => {$(
        impl<$($part: Tickets),+> Tickets for ($($part,)+) {
            fn tickets(&self, each: &mut dyn FnMut(&Ticket)) {
                $(self.$index.tickets(each);)+
            }
        }

        impl<$($part: Inputs),+> Inputs for ($($part,)+) {
            type Held = ($($part::Held,)+);

            fn hold(self) -> Self::Held {
                ($(self.$index.hold(),)+)
            }
        }

        impl<'v, $($part: Lend<'v>),+> Lend<'v> for ($($part,)+) {
            type Values = ($($part::Values,)+);

            fn lend(&'v mut self) -> Self::Values {
                ($(self.$index.lend(),)+)
            }
        }

        impl<$($part: Outputs),+> Outputs for ($($part,)+) {
            type Held = ($($part::Held,)+);

            fn hold(self) -> Self::Held {
                ($(self.$index.hold(),)+)
            }
        }

        impl<$($part: Store),+> Store for ($($part,)+) {
            type Values = ($($part::Values,)+);

            fn store(self, values: Self::Values) {
                $(self.$index.store(values.$index);)+
            }
        }
    )+};
}

tuples! {
    (A 0)
    (A 0 B 1)
    (A 0 B 1 C 2)
    (A 0 B 1 C 2 D 3)
    (A 0 B 1 C 2 D 3 E 4)
    (A 0 B 1 C 2 D 3 E 4 F 5)
    (A 0 B 1 C 2 D 3 E 4 F 5 G 6)
    (A 0 B 1 C 2 D 3 E 4 F 5 G 6 H 7)
}
