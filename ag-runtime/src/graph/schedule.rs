//! Decides which equation runs next. It knows instances by number, and never sees a value.
//!
//! Data-driven evaluation is Kahn's algorithm, with a count of missing inputs for each equation.
//! A demand is a depth-first search on a stack of its own. Both are linear in what they run.

use super::{Error, Strategy};
use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;
use core::{fmt, mem};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct InstanceId(usize);

#[derive(Clone, Copy, PartialEq, Eq)]
struct EquationId(usize);

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    Undefined,
    Waiting(EquationId),
    Known,
}

struct Instance {
    name: Cow<'static, str>,
    state: State,
    /// The equations that wait for it, once for each mention. Empty if demand-driven.
    readers: Vec<EquationId>,
}

struct Equation<'a> {
    /// Those not yet released.
    outputs: Vec<InstanceId>,
    /// `run` keeps these alive.
    inputs: Vec<InstanceId>,
    /// How many inputs have no value. Not kept up if demand-driven.
    missing: usize,
    /// The last search that entered it. A search runs an equation as it leaves it, so one that
    /// it meets again is on its path.
    search: u64,
    run: Box<dyn FnOnce() + 'a>,
}

/// An equation on a search's path, and how many of its inputs are known to have values.
type Step = (EquationId, usize);

pub(super) struct Schedule<'a> {
    strategy: Strategy,
    instances: Vec<Instance>,
    free_instances: Vec<InstanceId>,
    equations: Vec<Option<Equation<'a>>>,
    free_equations: Vec<EquationId>,
    ready: Vec<EquationId>,
    searches: u64,
}

impl<'a> Schedule<'a> {
    pub(super) fn new(strategy: Strategy) -> Self {
        Schedule {
            strategy,
            instances: Vec::new(),
            free_instances: Vec::new(),
            equations: Vec::new(),
            free_equations: Vec::new(),
            ready: Vec::new(),
            searches: 0,
        }
    }

    pub(super) fn add_instance(&mut self, name: Cow<'static, str>) -> InstanceId {
        let instance = Instance { name, state: State::Undefined, readers: Vec::new() };
        if let Some(id) = self.free_instances.pop() {
            self.instances[id.0] = instance;
            return id;
        }
        self.instances.push(instance);
        InstanceId(self.instances.len() - 1)
    }

    pub(super) fn remove_instance(&mut self, id: InstanceId) {
        self.free_instances.push(id);
        if let State::Waiting(definer) = self.instances[id.0].state
            && let Some(equation) = &mut self.equations[definer.0]
        {
            equation.outputs.retain(|&output| output != id);
            if equation.outputs.is_empty() && self.strategy == Strategy::DemandDriven {
                self.remove_equation(definer);
            }
        }
    }

    pub(super) fn check_undefined(&self, id: InstanceId) -> Result<(), Error> {
        match self.instances[id.0].state {
            State::Undefined => Ok(()),
            State::Waiting(_) | State::Known => Err(Error::SecondEquation(self.name(id))),
        }
    }

    pub(super) fn add_equation(
        &mut self,
        outputs: Vec<InstanceId>,
        inputs: Vec<InstanceId>,
        run: Box<dyn FnOnce() + 'a>,
    ) -> Result<(), Error> {
        for (index, &output) in outputs.iter().enumerate() {
            self.check_undefined(output)?;
            if outputs[..index].contains(&output) {
                return Err(Error::SecondEquation(self.name(output)));
            }
        }
        let id = self.free_equations.pop().unwrap_or_else(|| {
            self.equations.push(None);
            EquationId(self.equations.len() - 1)
        });
        for output in &outputs {
            self.instances[output.0].state = State::Waiting(id);
        }
        let mut missing = 0;
        if self.strategy == Strategy::DataDriven {
            for input in &inputs {
                let input = &mut self.instances[input.0];
                if input.state != State::Known {
                    input.readers.push(id);
                    missing += 1;
                }
            }
            self.ready.extend((missing == 0).then_some(id));
        }
        self.equations[id.0] = Some(Equation { outputs, inputs, missing, search: 0, run });
        self.run_ready();
        Ok(())
    }

    /// Notes that the instance was given a value, and runs what that makes ready.
    pub(super) fn publish(&mut self, id: InstanceId) {
        self.mark_known(id);
        self.run_ready();
    }

    pub(super) fn demand(&mut self, id: InstanceId) -> Result<(), Error> {
        self.run_ready();
        match self.instances[id.0].state {
            State::Known => Ok(()),
            State::Waiting(equation) => self.search(equation),
            State::Undefined => Err(Error::MissingEquation(self.name(id))),
        }
    }

    pub(super) fn run_all(&mut self) -> Result<(), Error> {
        self.run_ready();
        for index in 0..self.equations.len() {
            if self.equations[index].is_some() {
                self.search(EquationId(index))?;
            }
        }
        Ok(())
    }

    /// Runs `root` after all that it needs. If data-driven, whatever could run has, so this only
    /// finds the fault.
    fn search(&mut self, root: EquationId) -> Result<(), Error> {
        self.searches += 1;
        let mut path: Vec<Step> = vec![(root, 0)];
        while let Some((id, done)) = path.last_mut() {
            let id = *id;
            let equation = self.equations[id.0].as_mut().expect("the path holds waiting equations");
            equation.search = self.searches;
            let Some(&input) = equation.inputs.get(*done) else {
                path.pop();
                self.run(id);
                continue;
            };
            match self.instances[input.0].state {
                State::Known => *done += 1,
                State::Undefined => return Err(Error::MissingEquation(self.name(input))),
                State::Waiting(next) if self.equation(next).search == self.searches => {
                    return Err(self.cycle(&path, next));
                }
                State::Waiting(next) => path.push((next, 0)),
            }
        }
        Ok(())
    }

    fn cycle(&self, path: &[Step], start: EquationId) -> Error {
        let steps = path.iter().skip_while(|&&(id, _)| id != start);
        let mut names: Vec<String> =
            steps.map(|&(id, done)| self.name(self.equation(id).inputs[done])).collect();
        names.rotate_right(1);
        Error::Cycle(names)
    }

    fn run_ready(&mut self) {
        while let Some(id) = self.ready.pop() {
            self.run(id);
        }
    }

    fn run(&mut self, id: EquationId) {
        let Some(equation) = self.remove_equation(id) else { return };
        // If it panics, its outputs are left without an equation, and the graph stays usable.
        for output in &equation.outputs {
            self.instances[output.0].state = State::Undefined;
        }
        (equation.run)();
        for output in equation.outputs {
            self.mark_known(output);
        }
    }

    fn mark_known(&mut self, id: InstanceId) {
        let instance = &mut self.instances[id.0];
        instance.state = State::Known;
        for reader in mem::take(&mut instance.readers) {
            if let Some(equation) = &mut self.equations[reader.0] {
                equation.missing -= 1;
                self.ready.extend((equation.missing == 0).then_some(reader));
            }
        }
    }

    fn remove_equation(&mut self, id: EquationId) -> Option<Equation<'a>> {
        let equation = self.equations[id.0].take()?;
        self.free_equations.push(id);
        Some(equation)
    }

    fn equation(&self, id: EquationId) -> &Equation<'a> {
        self.equations[id.0].as_ref().expect("a waiting instance has an equation")
    }

    fn name(&self, id: InstanceId) -> String {
        self.instances[id.0].name.as_ref().into()
    }
}

impl fmt::Debug for Schedule<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Graph")
            .field("strategy", &self.strategy)
            .field("instances", &(self.instances.len() - self.free_instances.len()))
            .field("equations", &(self.equations.len() - self.free_equations.len()))
            .finish()
    }
}
