//! A token's field in the place of its name, for `display = text`.

use core::fmt::{self, Display, Formatter, Write};

/// Lets generated code tell whether a field can be displayed: a method call on `&Shown(..)` finds
/// [`DisplayedField`] if it applies, and [`NamedField`] one reference later.
pub struct Shown<'f, F>(pub &'f F);

/// For a field that is `Display`.
pub trait DisplayedField {
    /// Writes the field, with its control characters escaped.
    fn __write(&self, name: &str, f: &mut Formatter<'_>) -> fmt::Result;
}

impl<F: Display> DisplayedField for Shown<'_, F> {
    fn __write(&self, _: &str, f: &mut Formatter<'_>) -> fmt::Result {
        write!(Escaping(f), "{}", self.0)
    }
}

/// For any other field.
pub trait NamedField {
    /// Writes the token's `name`.
    fn __write(&self, name: &str, f: &mut Formatter<'_>) -> fmt::Result {
        f.pad(name)
    }
}

impl<F> NamedField for &Shown<'_, F> {}

struct Escaping<'a, 'f>(&'a mut Formatter<'f>);

impl Write for Escaping<'_, '_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        text.chars().try_for_each(|c| {
            if c.is_control() {
                write!(self.0, "{}", c.escape_debug())
            } else {
                self.0.write_char(c)
            }
        })
    }
}
