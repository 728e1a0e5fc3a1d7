//! Checks that each lexer mode can be entered, and can read something.

use super::Problem;
use crate::grammar::{Lexicon, ModeId, PatternId};

pub fn check(lexicon: &Lexicon, problems: &mut Vec<(PatternId, Problem)>) {
    let patterns = || lexicon.patterns.entries();
    for mode in lexicon.modes.ids().filter(|&mode| mode != ModeId::MAIN) {
        let member = patterns().find(|(_, pattern)| pattern.modes.contains(&mode));
        let opener = patterns().find(|(_, pattern)| pattern.push == Some(mode));
        match (member, opener) {
            (None, Some((opener, _))) => problems.push((opener, Problem::EmptyMode(mode))),
            (Some((member, _)), None) => problems.push((member, Problem::ModeNotEntered(mode))),
            _ => {}
        }
    }
    // A name misspelt in `push` shows up as both.
    if problems.iter().any(|(_, problem)| matches!(problem, Problem::EmptyMode(_))) {
        problems.retain(|(_, problem)| !matches!(problem, Problem::ModeNotEntered(_)));
    }
}
