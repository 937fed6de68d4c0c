//! One token enum for each language.

pub mod c;
pub mod go;
pub mod html;
pub mod javascript;
pub mod json;
pub mod lua;
pub mod postgres;
pub mod python;
pub mod rust;
pub mod sql;
