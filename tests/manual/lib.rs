//! The pages of the manual, as doc tests.

#[cfg(doctest)]
mod pages {
    #[doc = include_str!("../../README.md")]
    mod readme {}
    #[doc = include_str!("../../docs/batch.md")]
    mod batch {}
    #[doc = include_str!("../../docs/editors.md")]
    mod editors {}
    #[doc = include_str!("../../docs/errors.md")]
    mod errors {}
    #[doc = include_str!("../../docs/from-lex.md")]
    mod from_lex {}
    #[doc = include_str!("../../docs/from-logos.md")]
    mod from_logos {}
    #[doc = include_str!("../../docs/from-regexes.md")]
    mod from_regexes {}
    #[doc = include_str!("../../docs/guide.md")]
    mod guide {}
    #[doc = include_str!("../../docs/parsers.md")]
    mod parsers {}
    #[doc = include_str!("../../docs/recipes.md")]
    mod recipes {}
    #[doc = include_str!("../../docs/streams.md")]
    mod streams {}
}
