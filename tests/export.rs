//! The files that `export_dir` writes while this test is compiled.

#![allow(dead_code)]

use lexer_core::Lexer;

#[derive(Lexer)]
#[lexer(export_dir = "target/automata")]
enum Textbook {
    #[regex("(a|b)*abb")]
    Abb,
}

/// The picture in the manual.
#[derive(Lexer)]
#[lexer(export_dir = "target/automata", skip " +")]
enum Number {
    #[regex("[0-9]+")]
    Int,
    #[regex(r"[0-9]+\.[0-9]+")]
    Float,
    #[token("..")]
    Range,
}

#[derive(Lexer)]
#[lexer(export_dir = "target/automata", modes(Code, Text))]
enum Hostile {
    #[token("\"|]`<b>&\\\n", then = push(Text))]
    Marks,
    #[regex(r#"["|\[`<#;]+\b"#, mode = Text, followed_by = r"\p{Greek}")]
    Class,
}

#[derive(Lexer)]
#[lexer(export_dir = "target/automata")]
enum LongTag {
    #[regex("<[a-z]{1,600}>")]
    Tag,
}

fn exported(name: &str) -> String {
    std::fs::read_to_string(format!("target/automata/{name}")).unwrap()
}

#[test]
fn the_report_shows_the_construction() {
    let report = exported("Textbook.md");
    for row in [
        "| States before minimisation | 4 |",
        "| 1 | `Abb` | `[ab]` | {1, 2} |",
        "| 3 | {1, 2, 4} | `•[ab]*•ab•b` |",
        "| `Abb` | `[ab]*abb` | 6 | without bound |",
    ] {
        assert!(report.contains(row), "{row} is not in {report}");
    }
}

#[test]
fn a_row_of_the_report_does_not_grow_with_a_count() {
    let report = exported("LongTag.md");
    let (_, rows) = report.split_once("## Positions").unwrap();
    assert!(rows.lines().count() > 1200);
    assert_eq!(rows.lines().find(|row| row.len() > 400), None);
    for part in ["`<•[a-z][a-z]?", "`…[a-z]?[a-z]?[a-z]?[a-z]?•[a-z]?", "[a-z]?…`", "[a-z]?>•`"]
    {
        assert!(rows.contains(part), "{part} is not in {rows}");
    }
}

#[test]
fn the_manuals_picture_is_current() {
    assert_eq!(exported("Number.dot"), include_str!("../docs/number.dot"));
}

#[test]
fn patterns_stay_text_in_every_format() {
    let bars = |row: &str| row.matches('|').count();
    for table in exported("Hostile.md").split("\n\n").filter(|part| part.starts_with('|')) {
        assert!(
            table.lines().all(|row| bars(row) == bars(table.lines().next().unwrap())),
            "{table}"
        );
        assert!(!table.contains("<b>"));
    }
    for edge in exported("Hostile.mmd").lines().filter_map(|line| line.split_once("-->|\"")) {
        let label = edge.1.rsplit_once("\"|").unwrap().0;
        assert!(!label.contains(['"', '|', '<', '[', '`', '&']), "{label}");
    }
    for line in exported("Hostile.dot").lines().filter(|line| line.contains("label=")) {
        assert_eq!(line.replace("\\\\", "").replace("\\\"", "").matches('"').count(), 2, "{line}");
    }
}

mod one {
    #[derive(lexer_core::Lexer)]
    #[lexer(export_dir = "target/automata")]
    enum Twin {
        #[token("1")]
        First,
    }
}

mod other {
    #[derive(lexer_core::Lexer)]
    #[lexer(export_dir = "target/automata")]
    enum Twin {
        #[token("2")]
        Second,
    }
}

#[test]
fn enums_of_one_name_keep_their_own_files() {
    assert!(exported("Twin.md").contains("First") && exported("Twin-2.md").contains("Second"));
}

#[derive(Lexer)]
#[lexer(export_dir = "target/automata")]
enum Slow {
    #[regex("[a-z]+")]
    Name,
    #[regex("[a-z]+ *:")]
    Label,
    #[regex("[0-9]+", followed_by = "[0-9]*%")]
    Share,
    #[regex("#(a|ab)(b*c)")]
    Pair(String, String),
    #[regex("=(A{50}){10}")]
    Long,
}

#[derive(Lexer)]
#[lexer(export_dir = "target/automata")]
enum Counted {
    #[regex("[a-z]{1,500}")]
    Name,
}

#[test]
fn the_report_names_the_rules_that_can_leave_the_fast_path() {
    assert!(exported("Number.md").contains("No rule leaves the direct-coded states."));
    assert!(exported("Counted.md").contains("| `Name` | When a scan reads 64 bytes"));
    let report = exported("Slow.md");
    let section = report.split("## ").find(|part| part.starts_with("The fast path")).unwrap();
    for row in [
        "| `Name` | When a longer match fails more than 64 bytes",
        "| `Share` | On each match, to find where",
        "| `Pair` | On each match, to find groups",
        "| `Long` | On text that leads to a rare state, which is not direct-coded",
    ] {
        assert!(section.contains(row), "{row} is not in {section}");
    }
    assert!(!section.contains("`Label`"), "{section}");
}
