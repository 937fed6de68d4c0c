//! One grammar under this project and under logos, for `scripts/measure/wasm`. That writes the
//! modules `ours` and `theirs`.

mod ours;
mod theirs;

/// Room for the host to write a text into.
#[no_mangle]
pub extern "C" fn reserve(length: usize) -> *mut u8 {
    let mut text = TEXT.lock().unwrap();
    *text = vec![0; length];
    text.as_mut_ptr()
}

static TEXT: std::sync::Mutex<Vec<u8>> = std::sync::Mutex::new(Vec::new());
static CHECKED: std::sync::OnceLock<String> = std::sync::OnceLock::new();

macro_rules! digest {
    ($name:ident, $lexer:path) => {
        /// A digest of the text's tokens and spans.
        #[no_mangle]
        pub extern "C" fn $name() -> u32 {
            let text = CHECKED.get_or_init(|| String::from_utf8(TEXT.lock().unwrap().clone()).unwrap());
            let mut digest = 0u32;
            for (token, span) in $lexer(text).spanned() {
                let kind = token.map_or(u32::MAX, |token| token as u32);
                digest = (digest.rotate_left(5) ^ kind).wrapping_add((span.start ^ span.end << 8) as u32);
            }
            digest
        }
    };
}

digest!(lex_ours, lexer_core::Lexer::<ours::Token>::new);
digest!(lex_logos, logos::Lexer::<theirs::Token>::new);
