// What the consumers need of a `Layer`.

impl Iterator for Layer<'_> {
    type Item = Result<Token, ()>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        self.advance()
    }
}

impl<'s> Layer<'s> {
    fn span(&self) -> logos::Span {
        self.span.clone()
    }

    fn spanned(mut self) -> impl Iterator<Item = (Result<Token, ()>, logos::Span)> + 's {
        std::iter::from_fn(#[inline(always)] move || Some((self.advance()?, self.span())))
    }
}
