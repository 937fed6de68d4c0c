//! The syntax tree.

#![allow(dead_code)] // This example only prints the tree.

use crate::token::TokenKind;

pub type Block<'s> = Vec<Statement<'s>>;

#[derive(Debug)]
pub enum Statement<'s> {
    Assign(Vec<Expression<'s>>, Vec<Expression<'s>>),
    Call(Expression<'s>),
    Label(&'s str),
    Goto(&'s str),
    Break,
    Return(Vec<Expression<'s>>),
    Do(Block<'s>),
    While(Expression<'s>, Block<'s>),
    Repeat(Block<'s>, Expression<'s>),
    If {
        branches: Vec<(Expression<'s>, Block<'s>)>,
        otherwise: Option<Block<'s>>,
    },
    For {
        name: &'s str,
        range: Vec<Expression<'s>>,
        body: Block<'s>,
    },
    ForIn {
        names: Vec<&'s str>,
        iterator: Vec<Expression<'s>>,
        body: Block<'s>,
    },
    Function {
        path: Vec<&'s str>,
        method: Option<&'s str>,
        function: Function<'s>,
    },
    LocalFunction(&'s str, Function<'s>),
    /// Each name with its attribute, and the values.
    Local(Vec<(&'s str, Option<&'s str>)>, Vec<Expression<'s>>),
}

#[derive(Debug, PartialEq)]
pub enum Number {
    Integer(i64),
    Float(f64),
}

#[derive(Debug)]
pub enum Expression<'s> {
    Nil,
    Boolean(bool),
    Number(Number),
    String(Vec<u8>),
    Varargs,
    Name(&'s str),
    Function(Function<'s>),
    /// Each field with its key, if it has one.
    Table(Vec<(Option<Self>, Self)>),
    Index(Box<[Self; 2]>),
    Call {
        callee: Box<Self>,
        method: Option<&'s str>,
        arguments: Vec<Self>,
    },
    /// Brackets cut a list of values to one, so they stay in the tree.
    Bracketed(Box<Self>),
    Unary(TokenKind, Box<Self>),
    Binary(TokenKind, Box<[Self; 2]>),
}

#[derive(Debug)]
pub struct Function<'s> {
    pub parameters: Vec<&'s str>,
    pub has_varargs: bool,
    pub body: Block<'s>,
}
