//! LALRPOP takes triples as they come. The grammar is in `grammar.lalrpop`.

use lalrpop_util::{lalrpop_mod, ParseError};

use crate::Token;

lalrpop_mod!(grammar);

pub fn calculate(source: &str) -> Result<f64, usize> {
    grammar::SumParser::new().parse(Token::lexer(source).visible().triples()).map_err(|error| {
        match error {
            ParseError::User { error } => error.span.start,
            ParseError::InvalidToken { location }
            | ParseError::UnrecognizedEof { location, .. } => location,
            ParseError::UnrecognizedToken { token, .. } | ParseError::ExtraToken { token } => {
                token.0
            }
        }
    })
}
