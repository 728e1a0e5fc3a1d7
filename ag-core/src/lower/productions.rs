//! Makes the productions and their blocks: those of the rules, of the lists, and the accepting ones.

use super::Lowering;
use super::instance::Instance;
use super::shape::Shape;
use super::step::Recipe;
use crate::grammar::{Block, Production, ProductionId, Start, SymbolId, SymbolOrigin};
use crate::report::Place;
use crate::syntax::{Alternative, is_keyword};
use crate::util::IndexVec;
use proc_macro2::Ident;

/// Tables and trees hold the numbers of symbols, patterns and productions in 16 bits.
const MAX_COUNT: usize = u16::MAX as usize - 1;

/// An alternative whose symbols are resolved.
pub struct Shaped<'a> {
    pub lhs: SymbolId,
    pub shape: Shape,
    pub written: &'a Alternative,
    /// The index of its rule.
    rule: usize,
}

impl<'a> Lowering<'a> {
    fn nonterminal(&self, name: &Ident) -> Option<SymbolId> {
        self.symbols
            .get(&name.to_string())
            .copied()
            .filter(|&symbol| !self.grammar.cfg.is_token(symbol))
    }

    pub(super) fn start_symbols(&self) -> Vec<(&'a Ident, SymbolId)> {
        let mut starts: Vec<(&Ident, SymbolId)> = Vec::new();
        for rule in self.source.rules.iter().filter(|rule| rule.public) {
            let symbol =
                self.nonterminal(&rule.name).filter(|&s| starts.iter().all(|start| start.1 != s));
            starts.extend(symbol.map(|symbol| (&rule.name, symbol)));
        }
        starts
    }

    pub(super) fn shape_alternatives(&mut self) -> Vec<Shaped<'a>> {
        let mut all = Vec::new();
        for (index, rule) in self.source.rules.iter().enumerate() {
            let Some(lhs) = self.nonterminal(&rule.name) else { continue };
            for written in &rule.alternatives {
                let mut shape = Shape::default();
                self.extend_shape(&mut shape, &written.elements, &[]);
                all.push(Shaped { lhs, shape, written, rule: index });
            }
        }
        all
    }

    pub(super) fn lower_blocks(&mut self, mut alternatives: Vec<Shaped>) {
        alternatives.retain(|alternative| self.is_small_enough(alternative));
        // Tokens and rules take turns, so that conditions are numbered as they are written.
        let (mut pattern_blocks, mut recipes) = (Vec::new(), Vec::new());
        for Shaped { lhs, shape, written, rule } in &alternatives {
            self.lower_patterns(&mut pattern_blocks, *rule);
            let guard = written.marks.guard.as_deref();
            let mut recipe = self.written_steps(*lhs, shape, &written.block, guard, written.place);
            self.imply(shape, &mut recipe);
            self.announce_folds(shape, &recipe);
            recipes.push(recipe);
        }
        self.lower_patterns(&mut pattern_blocks, usize::MAX);

        let mut counts = IndexVec::<SymbolId, u32>::filled(0, self.grammar.cfg.symbols.len());
        for (alternative, recipe) in alternatives.iter().zip(&recipes) {
            self.lower_alternative(alternative, recipe, counts[alternative.lhs]);
            counts[alternative.lhs] += 1;
        }
        self.lower_lists();
        self.add_starts();
        for block in pattern_blocks {
            self.grammar.blocks.push(block);
        }
        self.refuse_excess();
    }

    fn lower_alternative(&mut self, alternative: &Shaped, recipe: &Recipe, number: u32) {
        let Shaped { lhs, shape, written, .. } = alternative;
        let precedence = written.marks.prec.as_ref().and_then(|name| self.precedence_named(name));
        let preference = written.marks.prefer.filter(|prefer| self.require_glr("prefer", prefer.1));
        if shape.broken || self.grammar.cfg.productions.len() > MAX_COUNT {
            return;
        }
        for variant in self.variants(*lhs, shape, written.place).unwrap_or_default() {
            let block = Instance::new(self, shape, &variant, recipe).block;
            let id = self.add_production(*lhs, block, number, written.place);
            let production = &mut self.grammar.cfg.productions[id];
            production.precedence = precedence.or(production.precedence);
            production.preference = preference.map_or(0, |prefer| prefer.0);
        }
    }

    pub(super) fn add_production(
        &mut self,
        lhs: SymbolId,
        block: Block,
        alternative: u32,
        place: Place,
    ) -> ProductionId {
        let cfg = &mut self.grammar.cfg;
        let rhs = block.symbols[1..].to_vec();
        let last_token = rhs.iter().rfind(|&&symbol| cfg.is_token(symbol));
        let precedence = last_token.and_then(|&token| cfg.symbols[token].precedence);
        let id = cfg.productions.push(Production {
            lhs,
            rhs,
            precedence,
            preference: 0,
            alternative,
            place,
        });
        cfg.symbols[lhs].productions.push(id);
        self.grammar.blocks.push(block);
        id
    }

    fn add_starts(&mut self) {
        let mut starts = self.start_symbols();
        if starts.is_empty() {
            starts.extend(self.missing_start());
        }
        for (name, symbol) in starts {
            let place = name.span().into();
            if name == "types" {
                self.grave_error(place, "a start symbol cannot be named `types`".into())
                    .note("the generated module has a submodule of that name");
                continue;
            }
            let lhs = self.add_symbol(format!("pub {name}"), SymbolOrigin::Builtin, place);
            let block = Block { symbols: vec![lhs, symbol], ..Block::default() };
            let accept = self.add_production(lhs, block, 0, place);
            self.grammar.cfg.starts.push(Start { name: name.clone(), symbol, accept });
        }
    }

    /// The first rule stands in for it, so that calls of its `parse` resolve.
    fn missing_start(&mut self) -> Option<(&'a Ident, SymbolId)> {
        let first = self.source.rules.first().map(|rule| &rule.name);
        if !self.grammar.damage.productions {
            let name = first.map_or("Sentence".to_owned(), Ident::to_string);
            let place = first.unwrap_or(&self.source.module.name).span();
            self.grave_error(place, "this grammar has no start symbol".into())
                .help(format!("mark a rule `pub`, as in `pub {name} = ...;`"));
        }
        first
            .filter(|name| !is_keyword(name))
            .and_then(|name| Some((name, self.nonterminal(name)?)))
    }

    fn refuse_excess(&mut self) {
        let counts = [
            ("symbols", self.grammar.cfg.symbols.len()),
            ("token patterns", self.grammar.lexicon.patterns.len()),
            (
                "alternatives, once `?`, `*` and choices are spelled out",
                self.grammar.cfg.productions.len(),
            ),
        ];
        if let Some((what, _)) = counts.into_iter().find(|&(_, count)| count > MAX_COUNT) {
            let message = format!("this grammar has more than {MAX_COUNT} {what}");
            self.grave_error(self.grammar.module.name.span(), message);
        }
    }
}
