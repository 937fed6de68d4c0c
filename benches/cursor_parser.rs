impl<'s> Input<'s> for lexer_core::Cursor<'s, Token<'s>> {
    #[inline]
    fn current(&mut self) -> Option<&(Result<Token<'s>, Error>, Span)> {
        self.peek()
    }

    #[inline]
    fn advance(&mut self) {
        self.next();
    }

    fn comma_is_next(&mut self) -> bool {
        matches!(self.peek_nth(1), Some((Ok(Token::Comma), _)))
    }
}

/// `parse`, with a `Cursor` in place of the parser's own look-ahead.
#[inline(never)]
pub fn parse_on_cursor(source: &str, nodes: &mut Nodes) {
    group::<false>(&mut Token::lexer(source).cursor(), nodes, 0);
}
