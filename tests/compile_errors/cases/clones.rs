use ag_runtime::grammar;

pub struct Tree;

grammar! {
    mod second_move;
    attributes S { syn first: Tree, syn second: Tree }
    attributes A { syn tree: Tree }
    pub S = a:A {
        self.first = move a.tree;
        self.second = move a.tree;
    };
    A = "a" { self.tree = Tree; };
}

grammar! {
    mod later_reader;
    attributes S { syn same: bool }
    attributes A { syn tree: Tree }
    pub S = a:A {
        let boxed: Box<Tree> = Box::new(move a.tree);
        self.same = std::ptr::eq(&*boxed, &a.tree);
    };
    A = "a" { self.tree = Tree; };
}

grammar! {
    mod same_equation;
    attributes S { syn both: (Tree, Tree) }
    attributes A { syn tree: Tree }
    pub S = a:A { self.both = (move a.tree, move a.tree); };
    A = "a" { self.tree = Tree; };
}

grammar! {
    mod traversed;
    traversal show(postorder, ltr);
    attributes S { syn boxed: Box<Tree> }
    attributes A { syn tree: Tree }
    pub S = a:A { self.boxed = Box::new(move a.tree); };
    A = "a" { self.tree = Tree; on show { let _ = &self.tree; } };
}

grammar! {
    mod kept;
    #![tree]
    attributes S { syn boxed: Box<Tree> }
    attributes A { syn tree: Tree }
    pub S = a:A { self.boxed = Box::new(move a.tree); };
    A = "a" { self.tree = Tree; };
}

grammar! {
    mod every_element;
    attributes A { inh tree: Tree, syn boxed: Box<Tree> }
    attributes S { syn count: usize }
    pub S = all:A* { all.tree = Tree; self.count = all.boxed.len(); };
    A = "a" { self.boxed = Box::new(move self.tree); };
}

grammar! {
    mod guarded;
    #![parser(glr)]
    attributes S { syn boxed: Box<Tree> }
    attributes A { syn tree: Tree }
    pub S = #[guard(size_of_val(&a.tree) == 0)] a:A { self.boxed = Box::new(move a.tree); };
    A = "a" { self.tree = Tree; };
}

fn main() {}
