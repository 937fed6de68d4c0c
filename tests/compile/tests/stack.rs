//! The stack that a lexer needs does not grow with its grammar, in a debug build either.

use std::fmt::Write;
use std::path::Path;

/// A program that lexes with many callbacks, many modes and many states, on 128 KiB of stack.
fn program() -> Result<String, std::fmt::Error> {
    let (mut callbacks, mut modes, mut states) = (String::new(), String::new(), String::new());
    for n in 0..250 {
        writeln!(callbacks, "#[token(\"{n};\", |lex| lex.slice()[..1].parse())] C{n}(u64),")?;
        writeln!(modes, "#[regex(\"[a-z]+{n}\", mode = M{n}, then = begin(M1))] V{n},")?;
    }
    for n in 0..100 {
        writeln!(states, r#"#[regex(r"{n}-\b[é{n}]\b\pL\b")] S{n},"#)?;
    }
    let names: String = (0..250).map(|n| format!("M{n},")).collect();
    Ok(format!(
        r#"#![allow(dead_code, deprecated)]
        use lexer_core::{{Lexer, Reader}};
        #[derive(Lexer)] #[lexer(streamable)] enum Callbacks {{ {callbacks} }}
        #[derive(Lexer)] #[lexer(modes({names}))] enum Modes {{ {modes} }}
        #[derive(Lexer)] enum States {{ {states} }}
        fn lex() {{
            assert_eq!(Callbacks::lexer("1;249;").flatten().count(), 2);
            assert!(Reader::<Callbacks, _>::new(&b"7;"[..]).next_token().unwrap().unwrap().0.is_ok());
            assert_eq!(Modes::lexer("a0b1").flatten().count(), 2);
            assert_eq!(States::lexer("1-1").count(), 1);
        }}
        fn main() {{
            std::thread::Builder::new().stack_size(128 << 10).spawn(lex).unwrap().join().unwrap();
        }}"#
    ))
}

#[test]
fn a_large_grammar_lexes_on_a_small_stack() {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("large_grammars.rs");
    std::fs::write(&path, program().unwrap()).unwrap();
    trybuild::TestCases::new().pass(path);
}
