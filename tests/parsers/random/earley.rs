//! Earley's recogniser, as plainly as it can be written. It shares nothing with the parsers.

use ag_core::grammar::{Cfg, ProductionId, SymbolId};

/// A production, how much of it has been seen, and where it started.
type Item = (ProductionId, usize, usize);

pub struct Earley<'a> {
    cfg: &'a Cfg,
    accept: ProductionId,
    chart: Vec<Vec<Item>>,
}

impl<'a> Earley<'a> {
    pub fn after(cfg: &'a Cfg, start: usize, prefix: &[u16]) -> Self {
        let accept = cfg.starts[start].accept;
        let mut earley = Earley { cfg, accept, chart: vec![vec![(accept, 0, 0)]] };
        earley.close();
        for &token in prefix {
            earley.chart.push(earley.advanced(earley.chart.len() - 1, SymbolId(token.into())));
            earley.close();
        }
        earley
    }

    /// The tokens that can come next, sorted; 0 is the end of input.
    pub fn next(&self) -> Vec<u16> {
        let here = self.chart.len() - 1;
        let fits = |&token: &u16| match token {
            0 => self.chart[here].contains(&(self.accept, 1, 0)),
            _ => !self.advanced(here, SymbolId(token.into())).is_empty(),
        };
        (0..self.cfg.token_count as u16).filter(fits).collect()
    }

    fn after_dot(&self, (production, dot, _): Item) -> Option<SymbolId> {
        self.cfg.productions[production].rhs.get(dot).copied()
    }

    fn advanced(&self, position: usize, symbol: SymbolId) -> Vec<Item> {
        let items =
            self.chart[position].iter().filter(|&&item| self.after_dot(item) == Some(symbol));
        items.map(|&(production, dot, origin)| (production, dot + 1, origin)).collect()
    }

    fn close(&mut self) {
        let (here, mut known) = (self.chart.len() - 1, 0);
        while known < self.chart[here].len() {
            known = self.chart[here].len();
            for item in self.chart[here].clone() {
                let more = match self.after_dot(item) {
                    Some(next) => {
                        self.cfg.symbols[next].productions.iter().map(|&p| (p, 0, here)).collect()
                    }
                    None => self.advanced(item.2, self.cfg.productions[item.0].lhs),
                };
                for item in more {
                    if !self.chart[here].contains(&item) {
                        self.chart[here].push(item);
                    }
                }
            }
        }
    }
}
