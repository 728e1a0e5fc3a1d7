//! The inputs that an equation under `lazy` demands itself, if it gets to them.
//!
//! Other equations then run in the middle of this one, and add to the slabs. So what it reads is
//! not borrowed from a slab but counted.

use super::lazy::Lazy;
use super::wiring::Run;
use crate::__private::eval::Slab;
use crate::__private::{Failure, Message, Outcome};
use alloc::{boxed::Box, rc::Rc, string::String};
use core::cell::{Cell, OnceCell, RefCell};

/// A [`Slab`] whose values can be read while it changes.
pub struct Counted<T>(Slab<Rc<T>>);

impl<T> Default for Counted<T> {
    fn default() -> Self {
        Counted(Slab::default())
    }
}

impl<T> Counted<T> {
    pub fn insert(&mut self, value: T) -> u64 {
        self.0.insert(Rc::new(value))
    }

    pub fn get(&self, handle: u64) -> &T {
        self.0.get(handle)
    }

    pub fn share(&self, handle: u64) -> Fetched<T> {
        Fetched::Shared(Rc::clone(self.0.get(handle)))
    }

    pub fn take(&mut self, handle: u64) -> T {
        Fetched::Shared(self.0.take(handle)).into_inner()
    }

    pub fn lift(&mut self, handle: u64) -> T {
        Fetched::Shared(self.0.lift(handle)).into_inner()
    }

    pub fn put(&mut self, handle: u64, value: T) -> u64 {
        self.0.put(handle, Rc::new(value))
    }
}

/// A value that borrows nothing from the slabs.
pub enum Fetched<T> {
    Owned(T),
    Shared(Rc<T>),
}

impl<T> Fetched<T> {
    pub fn get(&self) -> &T {
        match self {
            Fetched::Owned(value) => value,
            Fetched::Shared(value) => value,
        }
    }

    pub fn into_inner(self) -> T {
        match self {
            Fetched::Owned(value) => value,
            Fetched::Shared(value) => Rc::into_inner(value).expect("a move waits for the readers"),
        }
    }
}

/// A conditional input. An error ends the equation as its own `?` would.
pub struct Deferred<'a, T> {
    fetch: &'a dyn Fn() -> Result<Fetched<T>, Message>,
    value: OnceCell<Fetched<T>>,
}

impl<'a, T> Deferred<'a, T> {
    pub fn new(fetch: &'a dyn Fn() -> Result<Fetched<T>, Message>) -> Self {
        Deferred { fetch, value: OnceCell::new() }
    }

    pub fn get(&self) -> Result<&T, Message> {
        if let Some(value) = self.value.get() {
            return Ok(value.get());
        }
        let value = (self.fetch)()?;
        Ok(self.value.get_or_init(|| value).get())
    }

    pub fn take(self) -> Result<T, Message> {
        let value = match self.value.into_inner() {
            Some(value) => value,
            None => (self.fetch)()?,
        };
        Ok(value.into_inner())
    }
}

/// The evaluator, on loan to the conditional inputs of a running task.
pub struct Demands<'a, R> {
    evaluator: RefCell<(&'a mut Lazy, &'a mut R)>,
    task: usize,
    /// Why a demand failed, which a [`Message`] could not say in full.
    failure: Cell<Option<Box<Failure>>>,
}

impl<'a, R: Run<Lazy>> Demands<'a, R> {
    pub fn new(lazy: &'a mut Lazy, run: &'a mut R, task: usize) -> Self {
        Demands { evaluator: RefCell::new((lazy, run)), task, failure: Cell::new(None) }
    }

    /// Demands the word of an input, from which `fetch` gets the value.
    pub fn demand<T>(
        &self,
        input: usize,
        fetch: impl FnOnce(&mut R, u64) -> Fetched<T>,
    ) -> Result<Fetched<T>, Message> {
        let (lazy, run) = &mut *self.evaluator.borrow_mut();
        match lazy.conditional(self.task, input, *run) {
            Ok(word) => Ok(fetch(run, word)),
            Err(failure) => {
                self.failure.set(Some(failure));
                Err(Message(String::new()))
            }
        }
    }

    /// What the equation's result means.
    pub fn end<T>(self, result: Result<T, Message>) -> Outcome<T> {
        result.map_err(|message| {
            let own = || Failure::new(self.evaluator.borrow().0.span(self.task), message.0);
            self.failure.take().unwrap_or_else(own)
        })
    }
}
