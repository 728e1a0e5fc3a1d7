//! The kept tree.

use crate::support::under_each;

pub struct Opaque(usize);

under_each!([auto, passes, visits, eager, lazy] {
    #![tree]
    skip r"\s+";
    token STRING = r#""[^"]*""#;
    attributes Doc, Item { syn size: Opaque }
    attributes Item { auto inh name: String, chain seen: u32 }
    pub Doc = Item { Item.name = "doc".to_owned(); Item.seen = 0; self.size = Item.size; };
    Item = STRING { self.size = Opaque(1); self.seen = self.seen + 1; }
         | "[" Gap items:Item ** "," "]" { self.size = Opaque(self.text.len()); };
    Gap = ;
} {
    use g::types::symbols::{Doc, Item};

    #[test]
    fn has_the_written_symbols_and_their_attributes() {
        let tree = g::Doc::parse_tree(r#" [ "a", [] ]"#).unwrap();
        let list = tree.root().children().next().unwrap();
        let symbols = Vec::from_iter(list.children().map(|child| child.symbol()));
        assert_eq!(symbols, [r#""[""#, "Gap", "Item", r#"",""#, "Item", r#""]""#]);
        assert!(list.children().all(|child| child.parent() == Some(list)));
        let inner = list.children().nth(4).unwrap();
        assert_eq!((inner.alternative(), inner.text()), (1, "[]"));
        assert_eq!((*Item::seen_in(list).unwrap(), *Item::seen(inner).unwrap()), (0, 1));
        assert_eq!(Item::name(inner).unwrap().as_str(), "doc");
        assert_eq!(Doc::size(tree.root()).unwrap().0, 11);
        let error = Doc::size(inner).err().unwrap();
        assert_eq!(error.to_string(), "1:9: the symbol of this node is `Item`, not `Doc`");
        assert_eq!(g::Doc::parse(r#""a""#).unwrap().size.0, 1);
    }

    #[test]
    fn finds_the_node_at_each_offset() {
        let tree = g::Doc::parse_tree(r#" [ "a" ] "#).unwrap();
        let found = Vec::from_iter((0..10).map(|offset| tree.node_at(offset).map_or("-", |node| node.symbol())));
        assert_eq!(found.join(" "), r#"- "[" Item STRING STRING STRING Item "]" - -"#);
    }

    #[test]
    fn prints_the_input_as_text() {
        let tree = g::Doc::parse_tree("\"\\N&lt;\"").unwrap();
        let lines = [
            "Doc 0..8 size=..",
            r#"  Item 0..8 size=.. name="doc" seen_in=0 seen=1"#,
            r#"    STRING 0..8 "\"\\N&lt;\"""#,
        ];
        assert_eq!(Vec::from_iter(tree.to_string().lines()), lines);
        let dot = tree.to_dot();
        assert!(dot.contains(r#"n2 [label="STRING 0..8\n\"\\\"\\\\N&amp;lt;\\\"\"", style=rounded];"#), "{dot}");
        assert!(dot.contains("n1 -> n2;"));
    }

    #[test]
    fn is_walked_printed_and_dropped_without_recursion() {
        let input = "[".repeat(20_000) + &"]".repeat(20_000);
        let walk = move || {
            let tree = g::Doc::parse_tree(&input).unwrap();
            let innermost = tree.node_at(20_000).unwrap();
            let depth = std::iter::successors(Some(innermost), |node| node.parent()).count();
            (depth, tree.nodes().count(), tree.to_string().len() < 20_000 * 1000)
        };
        let walked = std::thread::Builder::new().stack_size(256 << 10).spawn(walk).unwrap().join();
        assert_eq!(walked.unwrap(), (20_002, 80_001, true));
    }
});
