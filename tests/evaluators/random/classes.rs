//! The verdict, the classes and the cycles of random grammars, against their definitions.

use super::naive::{Circular, Tree, evaluate};
use super::{Tally, each_grammar, textbook};
use ag_core::dependencies::{Analysis, Cycle, Graphs, Verdict, analyse, cycles, exact};
use ag_core::grammar::{Grammar, SymbolId};
use ag_core::report::Report;

#[test]
fn classes_and_cycles_agree_with_their_definitions() {
    let mut tally = Tally::default();
    let mut check = |grammar: &Grammar| {
        let graphs = Graphs::of(grammar);
        let mut report = Report::default();
        let analysis = analyse(grammar, &mut report);
        let is_circular = textbook::shortest_cycle(&graphs, root(grammar)).is_some();
        match exact(&graphs) {
            Verdict::NonCircular => assert!(!is_circular),
            Verdict::Circular(_) => assert!(is_circular),
            Verdict::TooHard => panic!("too hard"),
        }
        if is_circular {
            let cycles = cycles(grammar).unwrap();
            assert_eq!((analysis, report.diagnostics.len()), (None, cycles.len()));
            cycles.iter().for_each(|cycle| check_cycle(grammar, cycle));
            tally.count(if cycles.len() == 1 { "one cycle" } else { "several cycles" });
        } else {
            let expected = classify(grammar, &graphs);
            assert_eq!(analysis, Some(expected));
            tally.count(narrowest(expected));
        }
    };
    // Few grammars are absolutely non-circular and yet not ordered: those of 278 and 1827 are.
    for seeds in [0..1000, 1827..1828] {
        each_grammar(seeds, |grammar, _| check(grammar));
    }
    tally.assert_each(2, &["absolutely non-circular"]);
    tally.assert_each(
        10,
        &[
            "S",
            "L",
            "two passes",
            "more passes",
            "ordered",
            "non-circular",
            "one cycle",
            "several cycles",
        ],
    );
}

fn root(grammar: &Grammar) -> SymbolId {
    grammar.cfg.productions[grammar.cfg.starts[0].accept].lhs
}

fn classify(grammar: &Grammar, graphs: &Graphs) -> Analysis {
    let normal = textbook::normal_form(graphs);
    let passes = textbook::passes(&normal);
    let inherits = |(_, attribute): (_, &ag_core::grammar::Attribute)| {
        attribute.kind == ag_core::grammar::Kind::Inherited
            && grammar.cfg.reachable()[attribute.symbol]
    };
    Analysis {
        s_attributed: !grammar.attributes.entries().any(inherits),
        l_attributed: passes == Some(1),
        passes,
        ordered: textbook::is_ordered(&normal),
        absolutely_non_circular: textbook::is_absolutely_non_circular(graphs),
        non_circular: true,
    }
}

pub fn narrowest(classes: Analysis) -> &'static str {
    match classes.passes {
        _ if classes.s_attributed => "S",
        Some(1) => "L",
        Some(2) => "two passes",
        Some(_) => "more passes",
        None if classes.ordered => "ordered",
        None if classes.absolutely_non_circular => "absolutely non-circular",
        None => "non-circular",
    }
}

/// The example is a tree with a cycle, and with only the listed dependencies no shorter input has one.
fn check_cycle(grammar: &Grammar, cycle: &Cycle) {
    let witness = cycle.witness.as_ref().unwrap();
    let mut blocks = witness.blocks.iter();
    let tree = Tree::new(grammar, &mut |symbol| {
        let block = *blocks.next().unwrap();
        assert_eq!(grammar.blocks[block].symbols[0], symbol);
        block
    });
    assert_eq!(witness.show(grammar).replace('"', "").replace('T', "7"), tree.text.trim());
    assert_eq!(evaluate(grammar, &tree, true), Err(Circular));

    let mut graphs = Graphs::of(grammar);
    for graph in &mut graphs.graphs {
        graph.needs.iter_mut().for_each(Vec::clear);
        for link in cycle.links.iter().filter(|link| link.block == graph.block) {
            let equation = link.equation(grammar);
            assert!(
                equation.outputs.contains(&link.defines) && equation.inputs.contains(&link.needs)
            );
            let [from, to] =
                [link.defines, link.needs].map(|o| graph.operand_node(grammar, o).unwrap());
            graph.needs[from].push(to);
        }
    }
    assert!(witness.is_shortest);
    assert_eq!(textbook::shortest_cycle(&graphs, root(grammar)), Some(witness.tokens.len()));
}
