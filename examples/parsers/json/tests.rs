//! The parser beside serde_json. They differ in two ways: here a byte-order mark is skipped, and
//! every number is the nearest `f64`.

use fastrand::Rng;

use super::{parse, Value};

const SCALARS: [&str; 10] = [
    "null",
    "true",
    "false",
    "0",
    "-12.5",
    "1e3",
    "2E-1",
    r#""""#,
    r#""é\n\/\\""#,
    r#""\ud83e\udd80\u0041""#,
];

fn document(rng: &mut Rng, depth: u32) -> String {
    let (kind, count) = (rng.u32(..if depth == 0 { 1 } else { 3 }), rng.usize(..4));
    match kind {
        0 => SCALARS[rng.usize(..SCALARS.len())].into(),
        1 => {
            format!("[{}]", Vec::from_iter((0..count).map(|_| document(rng, depth - 1))).join(","))
        }
        _ => {
            let members = (0..count).map(|key| format!("\"{key}\" : {}", document(rng, depth - 1)));
            format!("{{{}}}", Vec::from_iter(members).join(",\n"))
        }
    }
}

fn same(ours: &Value, theirs: &serde_json::Value) -> bool {
    use serde_json::Value as Theirs;
    match (ours, theirs) {
        (Value::Null, Theirs::Null) => true,
        (Value::Bool(a), Theirs::Bool(b)) => a == b,
        (Value::Number(a), Theirs::Number(b)) => (a - b.as_f64().unwrap()).abs() <= a.abs() * 1e-15,
        (Value::String(a), Theirs::String(b)) => a == b,
        (Value::Array(a), Theirs::Array(b)) => {
            a.len() == b.len() && a.iter().zip(b).all(|(a, b)| same(a, b))
        }
        (Value::Object(a), Theirs::Object(b)) => {
            a.len() == b.len() && a.iter().all(|(key, a)| b.get(key).is_some_and(|b| same(a, b)))
        }
        _ => false,
    }
}

/// Whether both accept `text`. Panics if they disagree.
fn accepted(text: &str) -> bool {
    match (parse(text), serde_json::from_str(text)) {
        (Ok(ours), Ok(theirs)) if same(&ours, &theirs) => true,
        (Err(_), Err(_)) => false,
        results => panic!("{text}: {results:?}"),
    }
}

#[test]
fn mutated_documents_get_serde_jsons_verdict() {
    let (mut rng, mut verdicts) = (Rng::with_seed(3), [0; 2]);
    let strays = Vec::from_iter("[]{}:,\"\\-+.eEud019 \t\n\x0C\0tné".chars());
    for _ in 0..20_000 {
        let mut text: Vec<char> = document(&mut rng, 3).chars().collect();
        for _ in 0..rng.u32(..3) {
            let start = rng.usize(..=text.len());
            let end = text.len().min(start + rng.usize(..2));
            text.splice(start..end, rng.choice(&strays).copied().filter(|_| rng.bool()));
        }
        verdicts[usize::from(accepted(&String::from_iter(text)))] += 1;
    }
    assert!(verdicts.iter().all(|&count| count > 5000), "{verdicts:?}");
}

#[test]
fn nesting_has_the_same_limit() {
    let nested = |depth| "[".repeat(depth) + &"]".repeat(depth);
    assert!(accepted(&nested(127)) && !accepted(&nested(128)) && !accepted(&nested(100_000)));
}

#[test]
fn errors_name_what_was_expected() {
    assert_eq!(parse("[1 2]").unwrap_err().to_string(), "expected `]` or `,`, found a number");
}
