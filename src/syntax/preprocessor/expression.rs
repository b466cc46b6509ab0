//! The value of a condition (6.10.1), by operator precedence and without recursion. Every compiler that
//! can be imitated has an `intmax_t` of 64 bits.

use super::Preprocessor;
use super::constant;
use super::error::Result;
use super::token::{Class, TRUE, Token};
use crate::syntax::buffer::alternative_token;
use crate::syntax::standard::Edition;
use crate::syntax::token::TokenKind::{self, *};

#[derive(Clone, Copy, Debug, Default)]
pub struct Value {
    pub bits: u64,
    pub is_unsigned: bool,
    /// The index of an operator that divided by zero on the way to it. That is an error only if the value
    /// is used, which the operand that `&&`, `||` or `?:` passes over is not.
    division_by_zero: Option<u32>,
}

impl Value {
    pub fn new(bits: u64, is_unsigned: bool) -> Value {
        Value { bits, is_unsigned, division_by_zero: None }
    }

    pub fn is_negative(self) -> bool {
        !self.is_unsigned && (self.bits as i64) < 0
    }
}

/// An operator that waits for its right operand, with its left one and the index of its token.
#[derive(Clone, Copy)]
enum Waiting {
    Unary(TokenKind),
    Binary(Value, TokenKind, u32),
    Parenthesis(u32),
    /// A condition and its `?`.
    Question(Value, u32),
    /// A condition, and the operand before the `:`.
    Colon(Value, Value),
}

const CONDITIONAL: u8 = 2;

fn precedence(kind: TokenKind) -> Option<u8> {
    Some(match kind {
        Comma => 1,
        Question => CONDITIONAL,
        BarBar => 3,
        AmpAmp => 4,
        Bar => 5,
        Caret => 6,
        Amp => 7,
        EqualEqual | BangEqual => 8,
        Less | Greater | LessEqual | GreaterEqual => 9,
        ShiftLeft | ShiftRight => 10,
        Plus | Minus => 11,
        Star | Slash | Percent => 12,
        _ => return None,
    })
}

impl Preprocessor {
    /// The value of tokens whose macros are replaced. If there are none, `directive` is blamed.
    pub(super) fn evaluate(&self, tokens: &[Token], directive: Token) -> Result<Value> {
        let Some(&last) = tokens.last() else { return self.wrong("this condition has no expression", directive) };
        let (mut stack, mut operand) = (Vec::new(), None);
        for (&(mut token), index) in tokens.iter().zip(0..) {
            if token.class == Class::Word && self.cache.dialect.standard.is_cxx() {
                token.kind = alternative_token(self.spelling(token)).unwrap_or(token.kind);
            }
            let Some(left) = operand.take() else {
                match token.kind {
                    LeftParen => stack.push(Waiting::Parenthesis(index)),
                    Plus | Minus | Tilde | Bang => stack.push(Waiting::Unary(token.kind)),
                    _ => operand = Some(self.operand(token)?),
                }
                continue;
            };
            // The conditional operator groups to the right.
            let least = precedence(token.kind).map_or(0, |own| own + u8::from(own == CONDITIONAL));
            let left = reduce(&mut stack, left, least);
            match (token.kind, stack.last().copied()) {
                (Question, _) => stack.push(Waiting::Question(left, index)),
                (kind, _) if least > 0 => stack.push(Waiting::Binary(left, kind, index)),
                (RightParen, Some(Waiting::Parenthesis(_))) => operand = stack.pop().map(|_| left),
                (Colon, Some(Waiting::Question(condition, _))) => {
                    stack.pop();
                    stack.push(Waiting::Colon(condition, left));
                }
                (RightParen, Some(Waiting::Question(_, at))) => {
                    return self.wrong("this `?` has no `:`", tokens[at as usize]);
                }
                (RightParen, _) => return self.wrong("this `)` closes nothing", token),
                (Colon, _) => return self.wrong("this `:` has no `?` before it", token),
                (LeftParen, _) if tokens[index as usize - 1].class == Class::Word => {
                    let name = tokens[index as usize - 1];
                    return self
                        .wrong(format!("{} is called in this condition, but is no macro", self.quoted(name)), name);
                }
                _ => {
                    return self
                        .wrong(format!("expected an operator of a condition, found {}", self.quoted(token)), token);
                }
            }
        }
        let Some(operand) = operand else {
            return self.wrong(format!("expected an operand after {}", self.quoted(last)), last);
        };
        let value = reduce(&mut stack, operand, 0);
        match (stack.last(), value.division_by_zero) {
            (Some(&Waiting::Parenthesis(at)), _) => self.wrong("this `(` has no closing `)`", tokens[at as usize]),
            (Some(&Waiting::Question(_, at)), _) => self.wrong("this `?` has no `:`", tokens[at as usize]),
            (_, Some(at)) => self.wrong("this condition divides by zero", tokens[at as usize]),
            _ => Ok(value),
        }
    }

    fn operand(&self, token: Token) -> Result<Value> {
        let dialect = self.cache.dialect;
        let value = match token.class {
            Class::Truth => Ok(Value::new(token.value.into(), false)),
            Class::Word => {
                let has_true = dialect.standard.edition() >= Edition::C23 || dialect.standard.is_cxx();
                Ok(Value::new((token.value == TRUE && has_true).into(), false))
            }
            Class::Number => constant::integer(self.spelling(token), dialect),
            Class::Character => constant::character(self.spelling(token), &self.configuration.setup.profile.predefined),
            _ => return self.wrong(format!("expected an operand of a condition, found {}", self.quoted(token)), token),
        };
        value.or_else(|why| self.wrong(format!("{} cannot stand in a condition: {why}", self.quoted(token)), token))
    }
}

/// Applies the waiting operators whose precedence is at least `least` to their last operand.
fn reduce(stack: &mut Vec<Waiting>, mut right: Value, least: u8) -> Value {
    loop {
        right = match stack.last() {
            Some(&Waiting::Unary(Minus)) => Value { bits: right.bits.wrapping_neg(), ..right },
            Some(&Waiting::Unary(Tilde)) => Value { bits: !right.bits, ..right },
            Some(&Waiting::Unary(Bang)) => Value { bits: (right.bits == 0).into(), is_unsigned: false, ..right },
            Some(&Waiting::Unary(_)) => right,
            Some(&Waiting::Binary(left, kind, index)) if precedence(kind) >= Some(least) => {
                binary(left, kind, right, index)
            }
            Some(&Waiting::Colon(condition, then)) if CONDITIONAL >= least => {
                let chosen = if condition.bits != 0 { then } else { right };
                let division_by_zero = condition.division_by_zero.or(chosen.division_by_zero);
                Value { bits: chosen.bits, is_unsigned: then.is_unsigned || right.is_unsigned, division_by_zero }
            }
            _ => return right,
        };
        stack.pop();
    }
}

fn binary(left: Value, operator: TokenKind, right: Value, index: u32) -> Value {
    let (a, b, is_unsigned) = (left.bits, right.bits, left.is_unsigned || right.is_unsigned);
    let order = if is_unsigned { a.cmp(&b) } else { (a as i64).cmp(&(b as i64)) };
    let mut division_by_zero = left.division_by_zero.or(right.division_by_zero);
    let truth = |holds: bool| (u64::from(holds), false);
    let (bits, is_unsigned) = match operator {
        AmpAmp | BarBar if (a != 0) == (operator == BarBar) => {
            division_by_zero = left.division_by_zero;
            truth(a != 0)
        }
        AmpAmp | BarBar => truth(b != 0),
        EqualEqual => truth(order.is_eq()),
        BangEqual => truth(order.is_ne()),
        Less => truth(order.is_lt()),
        Greater => truth(order.is_gt()),
        LessEqual => truth(order.is_le()),
        GreaterEqual => truth(order.is_ge()),
        Bar => (a | b, is_unsigned),
        Caret => (a ^ b, is_unsigned),
        Amp => (a & b, is_unsigned),
        Plus => (a.wrapping_add(b), is_unsigned),
        Minus => (a.wrapping_sub(b), is_unsigned),
        Star => (a.wrapping_mul(b), is_unsigned),
        Slash | Percent if b == 0 => {
            division_by_zero = division_by_zero.or(Some(index));
            (0, is_unsigned)
        }
        Slash if is_unsigned => (a / b, true),
        Percent if is_unsigned => (a % b, true),
        Slash => ((a as i64).wrapping_div(b as i64) as u64, false),
        Percent => ((a as i64).wrapping_rem(b as i64) as u64, false),
        ShiftLeft | ShiftRight => (shift(left, right, operator == ShiftLeft), left.is_unsigned),
        _ => (b, right.is_unsigned),
    };
    Value { bits, is_unsigned, division_by_zero }
}

/// The standard leaves a negative or too large count undefined. As in gcc, the one shifts the other way,
/// and the other shifts every bit out.
fn shift(value: Value, count: Value, is_left: bool) -> u64 {
    let by = if count.is_negative() { count.bits.wrapping_neg() } else { count.bits }.min(64) as u32;
    match (is_left != count.is_negative(), value.is_negative()) {
        (true, _) => value.bits.unbounded_shl(by),
        (false, true) => (value.bits as i64).unbounded_shr(by) as u64,
        (false, false) => value.bits.unbounded_shr(by),
    }
}
