//! One token enum for each language.

pub mod c;
pub mod json;
pub mod rust;
pub mod sql;
