//! Decimal numbers in each style.

use num_bigint::{BigInt, Sign};
use num_traits::Signed;

use super::printer::{PYTHON_DIGITS, integer};
use super::{Dialect, Printer, Style};
use crate::control::Result;
use crate::number::{Decimal, long};

/// Numbers with more zeros than this after the point get an exponent.
const MOST_ZEROS: i64 = 4;

/// The absolute value of `units` 10^place: digits with perhaps a point, and a power of ten.
fn spelled(units: &BigInt, digits: &str, place: i64, positional: bool) -> (String, Option<i64>) {
    // Asir does not read 0e-20, so a zero keeps a point.
    let after = if positional { -place as usize } else { digits.len() - usize::from(units.sign() != Sign::NoSign) };
    let digits = "0".repeat((after + 1).saturating_sub(digits.len())) + digits;
    let (whole, fraction) = digits.split_at(digits.len() - after);
    let point = if after == 0 { "" } else { "." };
    (format!("{whole}{point}{fraction}"), (!positional).then_some(place + after as i64))
}

impl Printer<'_> {
    /// The real part, and the imaginary part unless the number is real.
    pub fn decimal_parts(&self, value: &Decimal) -> Result<Vec<String>> {
        let parts = [&value.real].into_iter().chain(&value.imaginary);
        let parts = parts.map(|part| self.context.poll().map(|()| (part, long::digits(part.magnitude()))));
        let parts = parts.collect::<Result<Vec<_>>>()?;
        let longest = parts.iter().map(|part| part.1.len() as i64).max().unwrap_or(1);
        let is_nil = parts.iter().all(|part| part.0.sign() == Sign::NoSign);
        let positional = value.place <= 0 && (is_nil || longest + value.place >= -MOST_ZEROS);
        let write = |(part, all): &(&BigInt, String)| {
            let is_exact_zero = value.is_real() && part.sign() == Sign::NoSign && value.place == 0;
            // A part that is only too small to show must not be a bare 0.
            let would_look_exact = !is_exact_zero && part.sign() == Sign::NoSign && value.place == 0;
            let (digits, exponent) = spelled(part, all, value.place, positional && !would_look_exact);
            let power = |mark: &str| exponent.map_or(String::new(), |exponent| format!("{mark}{exponent}"));
            let size = match self.style {
                _ if is_exact_zero => digits,
                Style::Latex => {
                    exponent.map_or(digits.clone(), |exponent| format!("{digits} \\cdot 10^{{{exponent}}}"))
                }
                Style::Foreign(Dialect::Mathematica) if part.sign() == Sign::NoSign => format!("0``{}", -value.place),
                Style::Foreign(Dialect::Mathematica) => format!("{digits}`{}{}", all.len(), power("*^")),
                Style::Foreign(Dialect::Macaulay2) => {
                    format!("{digits}p{}{}", (longest * 10 / 3 + 4).max(53), power("e"))
                }
                Style::Foreign(Dialect::SymPy) if digits.len() > PYTHON_DIGITS => {
                    let units = integer(self.style, &part.abs());
                    format!("({units}*Rational(10)**({})).evalf({longest})", value.place)
                }
                // Without a point or an exponent it would be an integer.
                Style::Foreign(Dialect::Asir | Dialect::Maple | Dialect::Sage)
                    if exponent.is_none() && value.place == 0 =>
                {
                    digits + "e0"
                }
                Style::Foreign(Dialect::SymPy) => format!("Float('{digits}{}', {})", power("e"), longest.max(15)),
                _ => digits + &power("e"),
            };
            if part.sign() == Sign::Minus { format!("-{size}") } else { size }
        };
        Ok(parts.iter().map(write).collect())
    }

    pub fn decimal(&self, value: &Decimal) -> Result<String> {
        let unit = match self.style {
            Style::Latex => "\\,\\mathrm{i}",
            Style::Foreign(Dialect::Singular) => "*i",
            Style::Foreign(Dialect::Asir) => "*@i",
            Style::Foreign(Dialect::Macaulay2) => "*ii",
            _ => "*I",
        };
        let parts = self.decimal_parts(value)?;
        let imaginary = parts.get(1).map(|part| match part.strip_prefix('-') {
            Some(size) => format!(" - {size}{unit}"),
            None => format!(" + {part}{unit}"),
        });
        Ok(format!("{}{}", parts[0], imaginary.unwrap_or_default()))
    }
}
