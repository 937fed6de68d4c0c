//! Compiles each grammar with logos and with its stand-in, and compares their tokens.

#![forbid(unsafe_code)]

/// Compiles the items twice. `api` names the crate, and `token_enum!` derives with it.
macro_rules! under_both {
    (@($d:tt) $module:ident, $api:ident, [$($path:tt)*], $($item:item)*) => {
        mod $module {
            use ::$api::{self as api, Logos};

            macro_rules! token_enum {
                ($d($d rest:tt)*) => { #[derive(Logos, Clone, Debug, PartialEq)] $($path)* $d($d rest)* };
            }
            $($item)*
        }
    };
    ($($item:item)*) => {
        under_both!(@($) ours, logos, [], $($item)*);
        under_both!(@($) theirs, real_logos, [#[logos(crate = real_logos)]], $($item)*);
    };
}

mod differential;
mod habits;
