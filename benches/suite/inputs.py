"""The generated inputs that the yardstick's own generator does not cover."""

import json
import random
import re
from pathlib import Path

# Passes, pairs of attributes in each, and children of an inner node.
Shape = tuple[int, int, int]
SHAPES: list[Shape] = [(passes, width, 2) for width in (1, 4, 16) for passes in (2, 4, 6, 8, 10)]
SHAPES += [(4, 1, 4), (4, 1, 16)]


def multipass_grammar(name: str, shape: Shape) -> str:
    """Each pass carries `width` values down and up, and starts from the results of the last."""
    passes, width, children = shape
    pairs = [(number, lane) for number in range(passes) for lane in range(width)]
    fields = " ".join(f"auto inh i{n}_{lane}: u64, syn s{n}_{lane}: u64," for n, lane in pairs)
    starts = " ".join(
        f"Tree.i{n}_{lane} = {f'Tree.s{n - 1}_{lane}' if n else lane + 1};" for n, lane in pairs
    )

    def total(terms: list[str]) -> str:
        return terms[0] + "".join(f".wrapping_add({term})" for term in terms[1:])

    result = total([f"Tree.s{passes - 1}_{lane}" for lane in range(width)])
    inner = " ".join(f'c{child}:Tree "1"' for child in range(children))
    sums = " ".join(
        f"self.s{n}_{lane} = {total([f'c{child}.s{n}_{lane}' for child in range(children)])};"
        for n, lane in pairs
    )
    leaf = " ".join(f"self.s{n}_{lane} = self.i{n}_{lane};" for n, lane in pairs)
    return f"""ag_runtime::grammar! {{
    mod {name};
    attributes Root {{ syn value: u64 }}
    attributes Tree {{ {fields} }}
    pub Root = Tree {{ {starts} self.value = {result}; }};
    Tree = {inner} {{ {sums} }} | "0" {{ {leaf} }};
}}
"""


def multipass_module(shapes: list[Shape]) -> str:
    grammars = [multipass_grammar(f"g{index}", shape) for index, shape in enumerate(shapes)]
    entries = [
        f"Shape {{ passes: {passes}, width: {width}, children: {children}, "
        f"evaluate: |text| g{index}::Root::parse(text).unwrap().value }},"
        for index, (passes, width, children) in enumerate(shapes)
    ]
    return "\n".join(["use crate::Shape;", *grammars, "pub const SHAPES: &[Shape] = &[", *entries, "];"])


def json_document(records: int) -> str:
    """Written as the `json` example prints it."""
    items = [{"id": n, "name": f"item {n}", "at": [n / 4, -n], "ok": True} for n in range(records)]
    return json.dumps(items, separators=(",", ":")) + "\n"


def lua_program(corpus: Path) -> bytes:
    """Every file of the corpus, each as the body of a function."""
    paths = sorted({path.resolve() for path in corpus.rglob("*.lua") if path.is_file()})
    bodies = [re.sub(rb"\A#.*", b"", path.read_bytes()) for path in paths]
    return b"".join(b"do local _ = function(...)\n" + body + b"\nend end\n" for body in bodies)


def large_yacc_grammar() -> str:
    """Shaped like SQL: some 3,400 rules and 6,500 states, with 400 keywords that are also names."""
    rng = random.Random(1)
    verbs, reserved, words, operators = (
        [f"{prefix}{number}" for number in range(count)]
        for prefix, count in [("VERB", 16), ("RESERVED", 60), ("WORD", 400), ("OP", 20)]
    )
    lines = [f"%token IDENT NUMBER {' '.join(verbs + reserved + words)}"]
    lines += [f"%left {operator}" for operator in operators]
    binary = " | ".join(f"expr {operator} expr" for operator in operators)
    lines += [
        "%%",
        "script: %empty | script statement ';';",
        f"name: IDENT | {' | '.join(words)};",
        f"expr: NUMBER | name | name '(' list ')' | '(' expr ')' | {binary};",
        "list: expr | list ',' expr;",
    ]
    statements = range(211)
    lines.append(f"statement: {' | '.join(f'statement{number}' for number in statements)};")
    for number in statements:
        clauses = {f"clause{number}_{keyword}".lower(): keyword for keyword in rng.sample(reserved, 3)}
        lines.append(f"statement{number}: {rng.choice(verbs)} {words[number]} name {' '.join(clauses)};")
        for clause, keyword in clauses.items():
            first, second = rng.sample(words, 2)
            forms = [f"{first} name", f"{second} expr", "'(' list ')'"]
            lines.append(f"{clause}: %empty | {' | '.join(f'{keyword} {form}' for form in forms)};")
    return "\n".join(lines) + "\n"
