use crate::program::{prints_however_saved, run_on};

const PROGRAM: &str = "\
struct a b end;
method m(p p) /* the second p is an error */
  var v := v;             /* so is v in its own initialiser */
  if p < a then var w := 0x1F; w := -1; else w; end;
  while not this.later do var a := a; a.b := f(a, v,) - p.g() - (b); end;
  return later or a;
end;
struct later a end;
";

#[test]
fn scopes_sees_only_earlier_fields() {
    prints_however_saved("yardstick", &["scopes"], PROGRAM, "variables=6 fields=5 errors=6\n");
}

#[test]
fn scopes_forward_sees_every_field() {
    let expected = "variables=6 fields=7 errors=4\n";
    prints_however_saved("yardstick", &["scopes-forward"], PROGRAM, expected);
}

#[test]
fn the_tables_grow() {
    let names: String = (0..2000).map(|number| format!(" n{number}")).collect();
    let program =
        format!("struct{names} end; method m({names}) n0.n1999; end; method k() n7; end;");
    run_on("yardstick", &["scopes"], program).prints("variables=1 fields=2 errors=0\n");
}

#[test]
fn bincount_counts() {
    run_on("yardstick", &["bincount"], "0010110").prints("zeroes=4 ones=3\n");
    run_on("yardstick", &["bincount"], "").prints("zeroes=0 ones=0\n");
}

#[test]
fn multipass_raises_the_number_of_leaves_to_the_fourth_power() {
    run_on("yardstick", &["multipass"], "0101101").prints("value=81\n");
}

#[test]
fn a_syntax_error_exits_2() {
    run_on("yardstick", &["scopes"], "method m() a - b * c; end;").fails(2, "FILE:1:18");
    run_on("yardstick", &["scopes-forward"], "struct end").fails(2, "FILE:1:11");
    run_on("yardstick", &["bincount"], "012").fails(2, "FILE:1:3");
    run_on("yardstick", &["multipass"], "010").fails(2, "FILE:1:4");
    run_on("yardstick", &["sort"], "").fails(1, "usage");
}
