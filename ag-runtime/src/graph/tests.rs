use super::{Attribute, Direction, Error, Graph, Node, Order, Strategy};
use core::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;
use std::string::{String, ToString};
use std::vec::Vec;
use std::{format, vec};

const STRATEGIES: [Strategy; 2] = [Strategy::DataDriven, Strategy::DemandDriven];
const DEEP: usize = 1_000_000;

fn on_a_small_stack(job: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(256 << 10).spawn(job).unwrap().join().unwrap();
}

/// The two ends of `length` equations that each add one.
fn chain(graph: &mut Graph, length: usize) -> (Attribute<usize>, Attribute<usize>) {
    let first = graph.attribute("first");
    let mut last = first.clone();
    for _ in 0..length {
        let next = graph.attribute("next");
        graph.define(&next, &last, |last| last + 1).unwrap();
        last = next;
    }
    (first, last)
}

#[test]
fn a_deep_chain_is_evaluated_on_a_small_stack() {
    for strategy in STRATEGIES {
        on_a_small_stack(move || {
            let mut graph = Graph::new(strategy);
            let (first, last) = chain(&mut graph, DEEP);
            graph.set(&first, 0).unwrap();
            assert_eq!(graph.get(&last), Ok(&DEEP));
        });
    }
}

#[test]
fn a_deep_cycle_is_reported_and_dropped_on_a_small_stack() {
    on_a_small_stack(|| {
        let mut graph = Graph::new(Strategy::DataDriven);
        let (first, last) = chain(&mut graph, DEEP / 10);
        graph.define(&first, &last, |last| *last).unwrap();
        let error = graph.get(&first).unwrap_err();
        assert!(matches!(&error, Error::Cycle(names) if names.len() == DEEP / 10 + 1));
        assert!(error.to_string().ends_with("`next` needs (99989 more) needs `first`"));
    });
}

#[test]
fn releasing_what_nothing_demands_frees_its_equations() {
    on_a_small_stack(|| {
        let mut graph = Graph::new(Strategy::DemandDriven);
        drop(chain(&mut graph, DEEP / 10));
        assert_eq!(graph.run_all(), Ok(()));
        assert!(format!("{graph:?}").ends_with("instances: 0, equations: 0 }"));
    });
}

#[test]
fn values_that_are_ready_early_take_constant_room() {
    let mut graph = Graph::new(Strategy::DataDriven);
    let mut sum = graph.attribute("sum");
    graph.set(&sum, 0).unwrap();
    for item in 1..=1000 {
        let next = graph.attribute("sum");
        graph.define(&next, sum, move |sum| sum + item).unwrap();
        sum = next;
        assert!(format!("{graph:?}").ends_with("instances: 1, equations: 0 }"));
    }
    assert_eq!(sum.into_value(), Some(500_500));
}

#[test]
fn a_deep_tree_is_traversed_and_dropped_on_a_small_stack() {
    on_a_small_stack(|| {
        let root = (1..DEEP).fold(Node::new(0, []), |child, depth| Node::new(depth, [child]));
        let upwards = root.traverse(Order::Postorder, Direction::RightToLeft);
        assert!(upwards.map(|node| node.data).eq(0..DEEP));
    });
}

#[test]
fn values_may_borrow_and_need_no_traits() {
    struct Opaque<'a>(&'a str);
    let text = String::from("left right");
    for strategy in STRATEGIES {
        let mut graph = Graph::new(strategy);
        let [whole, left, right] = ["whole", "left", "right"].map(|n| graph.attribute::<Opaque>(n));
        graph.define((&left, &right), &whole, |w| (Opaque(&w.0[..4]), Opaque(&w.0[5..]))).unwrap();
        graph.set(&whole, Opaque(&text)).unwrap();
        drop(left);
        assert_eq!(graph.get(&right).unwrap().0, "right");
    }
}

#[test]
fn an_owned_input_is_cloned_only_while_something_else_holds_it() {
    for (strategy, shared) in STRATEGIES.into_iter().flat_map(|s| [(s, false), (s, true)]) {
        let mut graph = Graph::new(strategy);
        let (value, owners) = (graph.attribute("value"), graph.attribute("owners"));
        graph.set(&value, Rc::new(())).unwrap();
        let _kept = shared.then(|| value.clone());
        graph.define(&owners, value, |value| Rc::strong_count(&value)).unwrap();
        assert_eq!(graph.get(&owners), Ok(&(1 + usize::from(shared))));
    }
}

#[test]
fn a_refused_equation_defines_nothing() {
    for strategy in STRATEGIES {
        let mut graph = Graph::new(strategy);
        let [a, b] = ["a", "b"].map(|name| graph.attribute::<u8>(name));
        let stranger = Graph::new(strategy).attribute::<u8>("stranger");
        let second = |name: &str| Err(Error::SecondEquation(name.into()));
        graph.set(&b, 1).unwrap();
        assert_eq!(graph.define((&a, &b), (), |()| (0, 0)), second("b"));
        assert_eq!(graph.define((&a, &a), (), |()| (0, 0)), second("a"));
        assert_eq!(graph.define(&a, &stranger, |n| *n), Err(Error::OtherGraph));
        assert_eq!(graph.set(&stranger, 0), Err(Error::OtherGraph));
        assert_eq!(graph.get(&a), Err(Error::MissingEquation("a".into())));
        assert_eq!(graph.set(&b, 2), second("b"));
        graph.define(&a, &b, |b| b + 1).unwrap();
        assert_eq!(graph.get(&a), Ok(&2));
    }
}

#[test]
fn a_panic_reaches_the_caller_and_leaves_the_graph_usable() {
    for strategy in STRATEGIES {
        let witness = Rc::new(());
        let mut graph = Graph::new(strategy);
        let [input, good, bad] = ["input", "good", "bad"].map(|n| graph.attribute::<Rc<()>>(n));
        graph.define(&good, &input, Rc::clone).unwrap();
        graph.define(&bad, &input, |_| panic!("in an equation")).unwrap();
        let run = || graph.set(&input, witness.clone()).and_then(|()| graph.get(&bad));
        assert!(catch_unwind(AssertUnwindSafe(run)).is_err());
        assert_eq!(graph.get(&bad), Err(Error::MissingEquation("bad".into())));
        assert_eq!(graph.get(&good), Ok(&witness));
        drop((input, good, bad));
        assert_eq!(Rc::strong_count(&witness), 1);
    }
}

/// The value of `node`, by plain recursion; `None` if it needs a cycle or an undefined node.
fn naive(needs: &[Option<Vec<usize>>], node: usize, depth: usize) -> Option<usize> {
    let inputs = needs[node].as_ref().filter(|_| depth <= needs.len())?;
    inputs.iter().try_fold(node, |sum, &input| Some(sum + naive(needs, input, depth + 1)?))
}

#[test]
fn random_graphs_agree_with_plain_recursion() {
    let mut seed = 1_u64;
    let mut below = |bound: usize| {
        seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (seed >> 33) as usize % bound
    };
    let mut outcomes = [0; 3];
    for strategy in STRATEGIES.into_iter().cycle().take(2000) {
        let size = 1 + below(8);
        let needs: Vec<Option<Vec<usize>>> = (0..size)
            .map(|_| (below(10) > 0).then(|| (0..below(3)).map(|_| below(size)).collect()))
            .collect();
        let runs = vec![Cell::new(0); size];
        let mut graph = Graph::new(strategy);
        let nodes: Vec<Attribute<usize>> =
            (0..size).map(|n| graph.attribute(n.to_string())).collect();
        for (node, inputs) in needs.iter().enumerate() {
            let Some(inputs) = inputs else { continue };
            let inputs: Vec<_> = inputs.iter().map(|&input| &nodes[input]).collect();
            let runs = &runs[node];
            let sum = move |values: Vec<&usize>| {
                runs.set(runs.get() + 1);
                node + values.into_iter().sum::<usize>()
            };
            graph.define(&nodes[node], inputs, sum).unwrap();
            // A demand on a half-built graph must leave no trace.
            let _ = graph.get(&nodes[below(size)]);
        }
        let number = |name: &String| name.parse::<usize>().unwrap();
        for (node, attribute) in nodes.iter().enumerate() {
            let got = graph.get(attribute);
            assert_eq!(got.clone().ok().copied(), naive(&needs, node, 0), "{needs:?}");
            assert_eq!(runs[node].get(), usize::from(got.is_ok()));
            match got {
                Ok(_) => outcomes[0] += 1,
                Err(Error::MissingEquation(name)) => {
                    assert_eq!(needs[number(&name)], None);
                    outcomes[1] += 1;
                }
                Err(Error::Cycle(names)) => {
                    for (from, to) in names.iter().zip(names.iter().cycle().skip(1)) {
                        assert!(needs[number(from)].as_ref().unwrap().contains(&number(to)));
                    }
                    outcomes[2] += 1;
                }
                Err(other) => panic!("{other}"),
            }
        }
    }
    assert!(outcomes.iter().all(|&count| count > 500), "{outcomes:?}");
}
