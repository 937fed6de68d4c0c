//! The values of strings and numbers. A second lexer reads the inside of a string.

use lexer_core::{Lexer, Span};

use crate::tree::Number;

#[derive(Lexer)]
#[lexer(skip r"\\z[ \t\r\n\f\v]*")]
#[lexer(reject(r"\\(x[0-9a-fA-F]?|u(\{[0-9a-fA-F]*)?|.)", priority = 0))]
enum Piece<'s> {
    #[regex(r"[^\\]+")]
    Text(&'s str),
    #[regex(r#"\\[abfnrtv\\"']"#, |lex| named_byte(lex.slice().as_bytes()[1]))]
    #[regex(r"\\(\r\n?|\n\r?)", |_| b'\n')]
    #[regex(r"\\(?<decimal>[0-9]{1,3})", capture = decimal)]
    #[regex(r"\\x(?<hex>[0-9a-fA-F]{2})", |lex| u8::from_str_radix(lex.group("hex")?, 16).ok())]
    Byte(u8),
    // Lua allows any number below 2^31 here.
    #[regex(r"\\u\{(?<hex>[0-9a-fA-F]+)\}", |lex| i32::from_str_radix(lex.group("hex")?, 16).ok())]
    Code(i32),
}

fn named_byte(letter: u8) -> u8 {
    b"abfnrtv"
        .iter()
        .position(|&known| known == letter)
        .map_or(letter, |at| b"\x07\x08\x0C\n\r\t\x0B"[at])
}

/// The bytes of the string token `text`, and the place in it of each escape that is not valid.
pub fn string(text: &str) -> (Vec<u8>, Vec<Span>) {
    let (mut bytes, mut invalid) = (Vec::new(), Vec::new());
    if let Some(level) = text.strip_prefix('[').and_then(|rest| rest.find('[')) {
        let body = &text[level + 2..text.len() - level - 2];
        let body = body.replace("\r\n", "\n").replace("\n\r", "\n").replace('\r', "\n");
        return (body.strip_prefix('\n').unwrap_or(&body).into(), invalid);
    }
    for (piece, span) in Piece::lexer(&text[1..text.len() - 1]).spanned() {
        match piece {
            Ok(Piece::Text(text)) => bytes.extend(text.bytes()),
            Ok(Piece::Byte(byte)) => bytes.push(byte),
            Ok(Piece::Code(code)) => encode(code.unsigned_abs(), &mut bytes),
            Err(_) => invalid.push(span.start + 1..span.end + 1),
        }
    }
    (bytes, invalid)
}

/// Adds `code` in the first form of UTF-8, which had up to six bytes.
fn encode(code: u32, bytes: &mut Vec<u8>) {
    let more = [7, 11, 16, 21, 26].iter().filter(|&&bits| code >> bits != 0).count();
    let lead = if more == 0 { 0 } else { 0xFF << (7 - more) };
    bytes.push(lead | (code >> (6 * more)) as u8);
    bytes.extend((0..more).rev().map(|group| 0x80 | (code >> (6 * group)) as u8 & 0x3F));
}

/// The value of the number token `text`. A hex integer wraps round, and a decimal one that is too large
/// becomes a float.
pub fn number(text: &str) -> Number {
    let Some(hex) = text.strip_prefix("0x").or(text.strip_prefix("0X")) else {
        let float = |_| Number::Float(text.parse().expect("the token is a decimal number"));
        return text.parse().map_or_else(float, Number::Integer);
    };
    let (mantissa, power) = hex.split_once(['p', 'P']).unwrap_or((hex, "0"));
    let digits = mantissa.chars().filter_map(|digit| digit.to_digit(16));
    if !hex.contains(['.', 'p', 'P']) {
        return Number::Integer(digits.fold(0, |value: i64, digit| value << 4 | i64::from(digit)));
    }
    let places = mantissa.split_once('.').map_or(0, |(_, fraction)| fraction.len());
    let power = power.parse::<f64>().expect("the token's power is a number") - 4.0 * places as f64;
    let whole = digits.fold(0.0, |value, digit| 16.0 * value + f64::from(digit));
    Number::Float(if whole == 0.0 { whole } else { whole * power.exp2() })
}
