use crate::program::{File, prints_however_saved, run, run_on};

#[test]
fn runs_the_sample_however_it_was_saved() {
    let primes = include_str!("../../examples/pl0/primes.pl0");
    prints_however_saved("pl0", &[], primes, "2\n3\n5\n7\n11\n13\n17\n19\n23\n29\n");
}

#[test]
fn jump_targets_are_right_without_patching() {
    let listing = [
        "Jump(1)",
        "Reserve(1)",
        "Load(Slot { levels: 0, index: 0 })",
        "Odd",
        "JumpUnless(8)",
        "Push(0)",
        "Store(Slot { levels: 0, index: 0 })",
        "Jump(2)",
        "Return",
    ];
    let numbered =
        listing.iter().enumerate().map(|(address, line)| format!("{address:4} {line}\n"));
    run_on("pl0", &["--code"], "var x; while odd x do x := 0.")
        .prints(&String::from_iter(numbered));
}

#[test]
fn a_procedure_sees_the_block_that_declares_it_and_not_its_caller() {
    let program = "VAR x;
        PROCEDURE show; ! x;
        PROCEDURE other; VAR x; BEGIN x := 2; CALL show; ! x END;
        BEGIN x := 1; CALL other END.";
    run_on("pl0", &[], program).prints("1\n2\n");
}

#[test]
fn each_recursive_call_has_its_own_variables() {
    let factorial = File::new(
        "var n, result;
         procedure factorial;
           var mine;
           procedure descend; begin n := mine - 1; call factorial end;
           begin mine := n; if n > 1 then call descend; result := result * mine end;
         begin ? n; ? result; call factorial; ! result; ! -7 + 2 * (10 - 4) / 5 end.",
    );
    run("pl0", &[&factorial.0], "10\r\n 1\n").prints("3628800\n-5\n");
    run("pl0", &[&factorial.0], "ten").fails(1, "cannot read \"ten\" as a number");
    run("pl0", &[&factorial.0], "").fails(1, "no more numbers");
}

#[test]
fn reports_every_misused_name_in_one_run() {
    let program = "const c = 1; var v, v; procedure p; ; begin c := p; call v; ! u end.";
    let outcome = run_on("pl0", &[], program);
    outcome.fails(1, "`v` is already declared");
    outcome.fails(1, "the constant `c` cannot be assigned");
    outcome.fails(1, "the procedure `p` cannot be used as a value");
    outcome.fails(1, "the variable `v` cannot be called");
    outcome.fails(1, "`u` is not declared");
}

#[test]
fn a_fault_at_run_time_is_a_message() {
    run_on("pl0", &[], "! 1 / 0.").fails(1, "division by zero");
    run_on("pl0", &[], "! 9223372036854775807 + 1.").fails(1, "overflow");
    let endless = "procedure p; var a, b, c, d, e, f, g, h, i; call p; call p.";
    run_on("pl0", &[], endless).fails(1, "live calls and variables");
}
