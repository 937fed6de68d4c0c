//! The macro and the runtime agree on the numbers in their tables.

#[test]
fn both_crates_have_the_same_format_file() {
    assert_eq!(
        include_str!("../lexer-derive/automata/src/format.rs"),
        include_str!("../lexer-core/scan/src/machine/format.rs"),
        "copy the changed file over the other"
    );
}
