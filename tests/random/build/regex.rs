//! Random regexes, each with a text that it matches or nearly matches.

use fastrand::Rng;

use crate::spec::{BOUNDED_LOOK_AROUNDS, LOOK_AROUNDS};

/// Each atom, with some characters that it matches.
const ATOMS: [(&str, &str); 22] = [
    ("a", "a"),
    ("a", "a"),
    ("b", "b"),
    ("b", "b"),
    ("c", "c"),
    ("0", "0"),
    (" ", " "),
    (r"\n", "\n"),
    (r"\r", "\r"),
    ("é", "é"),
    ("[ab]", "ab"),
    ("[a-c0]", "abc0"),
    ("[^a]", "bc é\n🦀"),
    ("[^b\\n]", "ac0€"),
    (".", "ab0é🦀"),
    ("(?s:.)", "a\n€"),
    ("[a-zA-Z_]", "aAsK_"),
    ("[bé€]", "bé€"),
    ("[а-яa]", "aжя"),
    ("[€🦀]", "€🦀"),
    (r"\s", " \n\u{2003}"),
    ("[!#%)+/13579=?acegik]", "ac#1"),
];

const LOOKS: [&str; 16] = [
    r"\A",
    r"\z",
    "(?m:^)",
    "(?m:$)",
    "(?mR:^)",
    "(?mR:$)",
    r"\b",
    r"\b",
    r"\B",
    r"(?-u:\b)",
    r"(?-u:\B)",
    r"\b{start}",
    r"\b{end}",
    r"\b{start-half}",
    r"\b{end-half}",
    r"(?-u:\b{end})",
];

/// What a regex may hold.
#[derive(Clone, Copy, Default)]
pub struct Features {
    pub looks: bool,
    pub look_arounds: bool,
    pub lazy: bool,
    pub bounded: bool,
    pub raw_bytes: bool,
    pub empty_classes: bool,
}

#[derive(Clone, Default)]
pub struct Regex {
    pub text: String,
    pub shortest: usize,
    pub sample: String,
}

pub fn pick<T: Copy>(rng: &mut Rng, items: &[T]) -> T {
    items[rng.usize(..items.len())]
}

/// One that does not match the empty string.
pub fn nonempty(rng: &mut Rng, features: Features, depth: u32) -> Regex {
    std::iter::repeat_with(|| random(rng, features, depth))
        .find(|regex| regex.shortest > 0)
        .unwrap()
}

pub fn random(rng: &mut Rng, features: Features, depth: u32) -> Regex {
    let part = |rng: &mut Rng| random(rng, features, depth - 1);
    match if depth == 0 { 0 } else { rng.u32(..10) } {
        0 | 1 => leaf(rng, features),
        2..=5 => {
            (0..rng.u32(2..=3)).map(|_| part(rng)).fold(Regex::default(), |left, right| Regex {
                text: format!("{}(?:{})", left.text, right.text),
                shortest: left.shortest + right.shortest,
                sample: left.sample + &right.sample,
            })
        }
        6 => {
            let mut sides =
                [part(rng), if rng.u32(..6) == 0 { Regex::default() } else { part(rng) }];
            rng.shuffle(&mut sides);
            Regex {
                text: format!("(?:{}|{})", sides[0].text, sides[1].text),
                shortest: sides[0].shortest.min(sides[1].shortest),
                sample: sides[rng.usize(..2)].sample.clone(),
            }
        }
        _ => {
            let body = part(rng);
            let repeats = [
                ("?", 0, 1),
                ("{2}", 2, 2),
                ("{1,3}", 1, 3),
                ("*", 0, 40),
                ("+", 1, 40),
                ("+", 1, 3),
                ("{2,}", 2, 4),
            ];
            let (operator, least, most) =
                pick(rng, &repeats[..if features.bounded { 3 } else { 7 }]);
            let lazy = if features.lazy && least != most && rng.bool() { "?" } else { "" };
            Regex {
                text: format!("(?:{}){operator}{lazy}", body.text),
                shortest: body.shortest * least,
                sample: body
                    .sample
                    .repeat(rng.usize(least..=most).min(least + 60 / (body.sample.len() + 1))),
            }
        }
    }
}

fn leaf(rng: &mut Rng, features: Features) -> Regex {
    if features.looks && rng.u32(..5) == 0 {
        return Regex { text: pick(rng, &LOOKS).into(), ..Regex::default() };
    }
    if features.look_arounds && rng.u32(..4) == 0 {
        let count = if features.bounded { BOUNDED_LOOK_AROUNDS } else { LOOK_AROUNDS.len() };
        return Regex { text: pick(rng, &LOOK_AROUNDS[..count]).into(), ..Regex::default() };
    }
    if features.empty_classes && rng.u32(..30) == 0 {
        return Regex { text: r"[^\s\S]".into(), shortest: 1, sample: String::new() };
    }
    let raw = features.raw_bytes && rng.u32(..8) == 0;
    let (text, members) = if raw { (r"(?-u:[\x80-\xC3])", "é") } else { pick(rng, &ATOMS) };
    let sample = pick(rng, &members.chars().collect::<Vec<_>>()).into();
    Regex { text: text.into(), shortest: 1, sample }
}

/// Two runs side by side, or around a separator that they may hold too, without and with names for the runs.
pub fn separated(rng: &mut Rng) -> (Regex, String) {
    let [(first, least_first), (second, least_second)] = [(); 2].map(|()| {
        let class = pick(rng, &["[ab0]", "[ab0]", "[a0]", "[ab]", "[^#=?]", "[0é]"]);
        let repeats =
            [("+", 1), ("+", 1), ("*", 0), ("{2,}", 2), ("+?", 1), ("*?", 0), ("{1,4}", 1)];
        let (repeat, least) = pick(rng, &repeats);
        (format!("{class}{repeat}"), least)
    });
    let separators = [("0", 1), ("0", 1), ("[0a]", 1), ("[0é]", 1), ("0a", 2), ("", 0), ("", 0)];
    let (separator, length) = pick(rng, &separators);
    let lead = if length == 0 { pick(rng, &["", "", "[0é]"]) } else { "" };
    let (first, least_first) = (format!("{lead}{first}"), least_first + lead.len().min(1));
    let edge = pick(rng, &['#', '=', '?']);
    let middle: String =
        (0..6).map(|_| pick(rng, &['0', '0', '0', '0', 'a', 'a', 'b', 'é'])).collect();
    let regex = Regex {
        text: format!("[{edge}]{first}{separator}{second}[{edge}]"),
        shortest: 2 + least_first + length + least_second,
        sample: format!("{edge}{middle}{edge}"),
    };
    (regex, format!("[{edge}](?<g1>{first}){separator}(?<g2>{second})[{edge}]"))
}

/// `pattern`, with names for some of its plain groups.
pub fn name_groups(rng: &mut Rng, pattern: &str) -> String {
    let pattern = format!("(?:{pattern})");
    let mut pieces = pattern.split("(?:").enumerate();
    let (first, odds) = (pieces.next().unwrap().1.to_owned(), rng.u32(1..4));
    pieces.fold(first, |text, (index, rest)| match rng.u32(..odds) == 0 && index < 12 {
        true => format!("{text}(?<g{index}>{rest}"),
        false => format!("{text}(?:{rest}"),
    })
}
