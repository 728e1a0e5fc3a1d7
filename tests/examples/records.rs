use crate::program::{however_saved, run};

#[test]
fn totals_a_list_however_it_was_saved() {
    for form in however_saved("width = 12;\nheight = 30;\n") {
        run("records", &[], form).prints("records=2 sum=42\n");
    }
}

#[test]
fn says_where_and_why_it_cannot() {
    run("records", &[], "a = 1;\nb = ;").fails(1, "2:5: ");
    run("records", &[], b"a = 1;\nb\xE9 = 2;").fails(1, "2:2: byte 0xE9 is not UTF-8");
    run("records", &[], b"a\0=\0").fails(1, "UTF-16");
}
