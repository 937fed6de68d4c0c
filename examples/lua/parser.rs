//! A recursive-descent parser on a `Cursor`.
//!
//! `at`, `eat` and `require` remember what was tried, for the next error's list. What could always
//! follow, such as an operator or a call, is tested with `is_at` and so stays out of that list.

use lexer_core::kinds::{Expected, KindSet};
use lexer_core::{Cursor, Span};

use crate::literal;
use crate::token::{Token, TokenKind as Kind};
use crate::tree::{Block, Expression, Function, Statement};

/// The most blocks and expressions inside each other, which bounds the stack.
const MAX_DEPTH: usize = 200;
/// The tokens that end a block.
const BLOCK_END: KindSet<Kind> =
    KindSet::of(&[Kind::KwEnd, Kind::KwElse, Kind::KwElseif, Kind::KwUntil]);
/// How tightly a unary operator binds.
const UNARY_POWER: u8 = 12;

pub struct Error {
    pub message: String,
    pub span: Span,
}

impl From<Expected<Kind>> for Error {
    fn from(error: Expected<Kind>) -> Self {
        Self { message: error.to_string(), span: error.span }
    }
}

type Result<T> = std::result::Result<T, Error>;

/// The tree of all that is right in `source`, and the errors.
pub fn parse(source: &str) -> (Block<'_>, Vec<Error>) {
    let mut parser = Parser { cursor: Token::lexer(source).cursor(), errors: Vec::new(), depth: 0 };
    let mut chunk = parser.block();
    while parser.cursor.peek().is_some() {
        let error = parser.cursor.expected().into();
        parser.recover(error, None);
        chunk.extend(parser.block());
    }
    (chunk, parser.errors)
}

/// How tightly a binary operator binds on its left, and on its right.
fn powers(operator: Kind) -> (u8, u8) {
    match operator {
        Kind::KwOr => (1, 1),
        Kind::KwAnd => (2, 2),
        Kind::Pipe => (4, 4),
        Kind::Tilde => (5, 5),
        Kind::Amp => (6, 6),
        Kind::LtLt | Kind::GtGt => (7, 7),
        Kind::DotDot => (9, 8),
        Kind::Plus | Kind::Minus => (10, 10),
        Kind::Star | Kind::Slash | Kind::SlashSlash | Kind::Percent => (11, 11),
        Kind::Caret => (14, 13),
        _comparison => (3, 3),
    }
}

struct Parser<'s> {
    cursor: Cursor<'s, Token>,
    errors: Vec<Error>,
    depth: usize,
}

impl<'s> Parser<'s> {
    fn eat(&mut self, kind: Kind) -> bool {
        self.cursor.eat(kind).is_some()
    }

    fn require(&mut self, kinds: impl Into<KindSet<Kind>>) -> Result<Kind> {
        Ok(self.cursor.require(kinds)?.0.kind())
    }

    fn name(&mut self) -> Result<&'s str> {
        self.require(Kind::Name).map(|_| self.cursor.slice())
    }

    /// One or more of `item`, with `separator` between.
    fn list<T>(&mut self, separator: Kind, item: fn(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.eat(separator) {
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// Runs `inner` one level deeper.
    fn nested<T>(&mut self, inner: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.depth == MAX_DEPTH {
            return Err(Error {
                message: "this is nested too deeply".into(),
                span: self.cursor.span(),
            });
        }
        self.depth += 1;
        let result = inner(self);
        self.depth -= 1;
        result
    }

    /// Notes `error`, and goes on to the next keyword that starts a statement or ends a block. A token is
    /// dropped first unless the parser has moved since it took the token at `before`.
    fn recover(&mut self, error: Error, before: Option<Span>) {
        if self.errors.last().is_none_or(|last| last.span != error.span) {
            self.errors.push(error);
        }
        if before.is_none_or(|before| before == self.cursor.span()) {
            self.cursor.next();
        }
        self.cursor.skip_to((Kind::STATEMENT - Kind::Name - Kind::LParen) | BLOCK_END);
    }

    fn is_at_block_end(&mut self) -> bool {
        self.cursor.peek().is_none() || self.cursor.is_at(BLOCK_END)
    }

    fn block(&mut self) -> Block<'s> {
        let mut block = Vec::new();
        while self.cursor.at(Kind::STATEMENT) || !self.is_at_block_end() {
            let before = self.cursor.span();
            match self.nested(Self::statement) {
                Ok(statement) => block.extend(statement),
                Err(error) => self.recover(error, Some(before)),
            }
        }
        block
    }

    /// A block, and the keyword that closes it.
    fn block_until(&mut self, closer: Kind) -> Result<Block<'s>> {
        let block = self.block();
        self.require(closer).map(|_| block)
    }

    fn loop_body(&mut self) -> Result<Block<'s>> {
        self.require(Kind::KwDo)?;
        self.block_until(Kind::KwEnd)
    }

    fn statement(&mut self) -> Result<Option<Statement<'s>>> {
        if self.cursor.at(Kind::Name | Kind::LParen) {
            return self.assignment_or_call().map(Some);
        }
        Ok(Some(match self.require(Kind::STATEMENT)? {
            Kind::ColonColon => {
                let label = self.name()?;
                self.require(Kind::ColonColon).map(|_| Statement::Label(label))?
            }
            Kind::KwBreak => Statement::Break,
            Kind::KwGoto => Statement::Goto(self.name()?),
            Kind::KwDo => Statement::Do(self.block_until(Kind::KwEnd)?),
            Kind::KwWhile => Statement::While(self.expression()?, self.loop_body()?),
            Kind::KwRepeat => {
                Statement::Repeat(self.block_until(Kind::KwUntil)?, self.expression()?)
            }
            Kind::KwIf => self.branches()?,
            Kind::KwFor => self.for_loop()?,
            Kind::KwFunction => {
                let path = self.list(Kind::Dot, Self::name)?;
                let method = self.eat(Kind::Colon).then(|| self.name()).transpose()?;
                Statement::Function { path, method, function: self.function()? }
            }
            Kind::KwLocal if self.eat(Kind::KwFunction) => {
                Statement::LocalFunction(self.name()?, self.function()?)
            }
            Kind::KwLocal => {
                let names =
                    self.list(Kind::Comma, |parser| Ok((parser.name()?, parser.attribute()?)))?;
                Statement::Local(
                    names,
                    if self.eat(Kind::Eq) { self.expressions()? } else { Vec::new() },
                )
            }
            Kind::KwReturn => {
                let values = self.optional_expressions()?;
                self.eat(Kind::Semi);
                if !self.is_at_block_end() {
                    return Err(self.unexpected("the end of the block after `return`"));
                }
                Statement::Return(values)
            }
            _semicolon => return Ok(None),
        }))
    }

    fn unexpected(&mut self, expected: &'static str) -> Error {
        let error = self.cursor.unexpected(expected);
        Error { message: error.to_string(), span: error.span }
    }

    fn assignment_or_call(&mut self) -> Result<Statement<'s>> {
        let mut targets = vec![self.suffixed()?];
        if matches!(targets[0], Expression::Call { .. })
            && !self.cursor.is_at(Kind::Eq | Kind::Comma)
        {
            return Ok(Statement::Call(targets.remove(0)));
        }
        self.cursor.at(Kind::ARGUMENTS);
        while self.eat(Kind::Comma) {
            targets.push(self.suffixed()?);
        }
        self.require(Kind::Eq)?;
        if !targets
            .iter()
            .all(|target| matches!(target, Expression::Name(_) | Expression::Index(_)))
        {
            let message = "only a name or a field can be assigned to".into();
            return Err(Error { message, span: self.cursor.span() });
        }
        Ok(Statement::Assign(targets, self.expressions()?))
    }

    /// `const` and `close` are keywords only here.
    fn attribute(&mut self) -> Result<Option<&'s str>> {
        if !self.eat(Kind::Lt) {
            return Ok(None);
        }
        if self.cursor.eat_text("const").or_else(|| self.cursor.eat_text("close")).is_none() {
            return Err(self.cursor.expected().into());
        }
        let attribute = self.cursor.slice();
        self.require(Kind::Gt).map(|_| Some(attribute))
    }

    fn branches(&mut self) -> Result<Statement<'s>> {
        let branches = self.list(Kind::KwElseif, |parser| {
            let condition = parser.expression()?;
            parser.require(Kind::KwThen).map(|_| (condition, parser.block()))
        })?;
        let otherwise = self.eat(Kind::KwElse).then(|| self.block());
        self.require(Kind::KwEnd).map(|_| Statement::If { branches, otherwise })
    }

    fn for_loop(&mut self) -> Result<Statement<'s>> {
        let names = self.list(Kind::Comma, Self::name)?;
        if names.len() > 1 || !self.eat(Kind::Eq) {
            self.require(Kind::KwIn)?;
            return Ok(Statement::ForIn {
                names,
                iterator: self.expressions()?,
                body: self.loop_body()?,
            });
        }
        let mut range = vec![self.expression()?];
        self.require(Kind::Comma)?;
        range.push(self.expression()?);
        range.extend(self.eat(Kind::Comma).then(|| self.expression()).transpose()?);
        Ok(Statement::For { name: names[0], range, body: self.loop_body()? })
    }

    /// A function, from its parameters on.
    fn function(&mut self) -> Result<Function<'s>> {
        self.require(Kind::LParen)?;
        let (mut parameters, mut has_varargs) = (Vec::new(), false);
        let mut has_more = !self.cursor.at(Kind::RParen);
        while has_more {
            has_varargs = self.require(Kind::Name | Kind::Ellipsis)? == Kind::Ellipsis;
            parameters.extend((!has_varargs).then(|| self.cursor.slice()));
            has_more = !has_varargs && self.eat(Kind::Comma);
        }
        self.require(Kind::RParen)?;
        Ok(Function { parameters, has_varargs, body: self.block_until(Kind::KwEnd)? })
    }

    fn expressions(&mut self) -> Result<Vec<Expression<'s>>> {
        self.list(Kind::Comma, Self::expression)
    }

    fn optional_expressions(&mut self) -> Result<Vec<Expression<'s>>> {
        if self.cursor.at(Kind::EXPRESSION) {
            self.expressions()
        } else {
            Ok(Vec::new())
        }
    }

    fn expression(&mut self) -> Result<Expression<'s>> {
        self.operation(0)
    }

    /// An expression whose operators all bind more tightly than `power`.
    fn operation(&mut self, power: u8) -> Result<Expression<'s>> {
        let mut left = self.nested(Self::operand)?;
        let binds =
            |token: &Token| Kind::BINARY.contains(token.kind()) && powers(token.kind()).0 > power;
        while let Some((operator, _)) = self.cursor.next_if(binds) {
            let right = self.nested(|parser| parser.operation(powers(operator.kind()).1))?;
            left = Expression::Binary(operator.kind(), Box::new([left, right]));
        }
        Ok(left)
    }

    fn operand(&mut self) -> Result<Expression<'s>> {
        if self.cursor.at(Kind::Name | Kind::LParen) {
            return self.suffixed();
        }
        Ok(match self.require(Kind::EXPRESSION)? {
            Kind::KwNil => Expression::Nil,
            kind @ (Kind::KwTrue | Kind::KwFalse) => Expression::Boolean(kind == Kind::KwTrue),
            Kind::Number => Expression::Number(literal::number(self.cursor.slice())),
            Kind::String => self.string(),
            Kind::Ellipsis => Expression::Varargs,
            Kind::KwFunction => Expression::Function(self.function()?),
            Kind::LBrace => self.table()?,
            unary => Expression::Unary(unary, Box::new(self.operation(UNARY_POWER)?)),
        })
    }

    /// The string that has just been taken. A bad escape is an error at its own place, and parsing goes on.
    fn string(&mut self) -> Expression<'s> {
        let (text, start) = (self.cursor.slice(), self.cursor.span().start);
        let (bytes, invalid) = literal::string(text);
        self.errors.extend(invalid.into_iter().map(|span| Error {
            message: format!("invalid escape `{}`", &text[span.clone()]),
            span: start + span.start..start + span.end,
        }));
        Expression::String(bytes)
    }

    /// A table, after its `{`.
    fn table(&mut self) -> Result<Expression<'s>> {
        let mut fields = Vec::new();
        while !self.cursor.at(Kind::RBrace) {
            let is_named = self.cursor.is_at(Kind::Name)
                && matches!(self.cursor.peek_nth(1), Some((Ok(Token::Eq), _)));
            let key = if is_named {
                Some(Expression::String(self.name()?.into()))
            } else {
                self.eat(Kind::LBracket).then(|| self.closed_by(Kind::RBracket)).transpose()?
            };
            if key.is_some() {
                self.require(Kind::Eq)?;
            }
            fields.push((key, self.expression()?));
            if self.cursor.eat(Kind::Comma | Kind::Semi).is_none() {
                break;
            }
        }
        self.require(Kind::RBrace).map(|_| Expression::Table(fields))
    }

    /// An expression, and the bracket after it.
    fn closed_by(&mut self, bracket: Kind) -> Result<Expression<'s>> {
        let inner = self.expression()?;
        self.require(bracket).map(|_| inner)
    }

    /// A name or a bracketed expression, with all the fields and calls after it.
    fn suffixed(&mut self) -> Result<Expression<'s>> {
        let mut value = match self.require(Kind::Name | Kind::LParen)? {
            Kind::Name => Expression::Name(self.cursor.slice()),
            _ => Expression::Bracketed(Box::new(self.closed_by(Kind::RParen)?)),
        };
        while self.cursor.is_at(Kind::ARGUMENTS | Kind::Dot | Kind::LBracket | Kind::Colon) {
            value = if self.eat(Kind::Dot) {
                Expression::Index(Box::new([value, Expression::String(self.name()?.into())]))
            } else if self.eat(Kind::LBracket) {
                Expression::Index(Box::new([value, self.closed_by(Kind::RBracket)?]))
            } else {
                let method = self.eat(Kind::Colon).then(|| self.name()).transpose()?;
                Expression::Call { callee: Box::new(value), method, arguments: self.arguments()? }
            };
        }
        Ok(value)
    }

    fn arguments(&mut self) -> Result<Vec<Expression<'s>>> {
        Ok(match self.require(Kind::ARGUMENTS)? {
            Kind::String => vec![self.string()],
            Kind::LBrace => vec![self.table()?],
            _ => {
                let arguments = self.optional_expressions()?;
                self.require(Kind::RParen).map(|_| arguments)?
            }
        })
    }
}
