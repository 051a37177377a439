//! The jobs on analytic germs, which are given as text, and Jeffrey-Kirwan residues.

use num_rational::BigRational;

use super::call::Call;
use super::decimals::Exact;
use super::{Function, Ring, Value};
use crate::control::{Context, Error, Result};
use crate::ground::{Poly, Scalars};
use crate::polynomial::{Fraction, Order, Polynomial};
use crate::residue::{Found, GermSingularity, Germs, ResidueMethod, Symbolic, jeffrey_kirwan};
use crate::text::{Formula, Grammar, Layout, Printer, Reader, Source, Style, word_for_infinity};

/// A point and some germs, as they have been read.
#[derive(Default)]
pub(super) struct Reading {
    formula: Formula,
    /// `None` stands for infinity.
    point: Option<Vec<usize>>,
    parts: Vec<usize>,
}

impl Reading {
    pub fn at(ring: &Ring, reader: Reader, point: &str) -> Result<Self> {
        let mut reading = Self::default();
        if word_for_infinity(point).is_none_or(|word| ring.0.written.iter().any(|name| name == word)) {
            reading.point = Some(reader.germs(point, Some(Layout::Row), &mut reading.formula)?);
        } else if ring.variables().len() > 1 {
            return Err(Error::invalid("infinity is a point only in one variable"));
        }
        Ok(reading)
    }

    /// Without a layout the text is one germ.
    pub fn add(&mut self, reader: Reader, text: &str, layout: Option<Layout>) -> Result<()> {
        self.parts.extend(reader.germs(text, layout, &mut self.formula)?);
        Ok(())
    }

    fn alone(context: &Context, ring: &Ring, point: &str, texts: &[(&str, Option<Layout>)]) -> Result<Self> {
        let source = |text| Source::list(text, Grammar::Germ);
        let mut reading = Reader::alone(context, &ring.0, source(point), |reader| Self::at(ring, reader, point))?;
        for &(text, layout) in texts {
            Reader::alone(context, &ring.0, source(text), |reader| reading.add(reader, text, layout))?;
        }
        Ok(reading)
    }

    fn germs<'a>(&'a self, ring: &'a Ring) -> Germs<'a> {
        Germs { names: &ring.0, formula: &self.formula, point: self.point.as_deref() }
    }

    /// Of the first germ over the others. One alone is the whole function.
    pub fn residue(mut self, context: &Context, ring: &Ring, method: ResidueMethod) -> Result<Value> {
        if self.parts.len() == 1 {
            self.parts.push(self.formula.number(1, 1));
        }
        let (&numerator, denominators) = self.parts.split_first().ok_or_else(|| Error::invalid("the list is empty"))?;
        let found = self.germs(ring).residue(context, numerator, denominators, method)?;
        report(context, ring, &found, &|call, mut scalars| {
            let answer = (found.answer.answer, scalars.pop().ok_or_else(Error::unlucky)?);
            let residue = Found { answer, method: found.answer.method };
            match self.point {
                Some(_) => call.report_residue(&Scalars::of(call, &scalars)?, residue),
                None => call.report_at_infinity(residue),
            }
        })
    }

    pub fn singularity(self, context: &Context, ring: &Ring, annihilators: bool) -> Result<Value> {
        let (&[f], Some(_)) = (&self.parts[..], &self.point) else {
            return Err(Error::invalid("this job takes one function that is not a polynomial, at a finite point"));
        };
        let found = self.germs(ring).singularity(context, f, annihilators)?;
        let GermSingularity { singularity, multiplicities } = &found.answer;
        report(context, ring, &found, &|call, point| {
            call.report_singularity(&Scalars::of(call, &point)?, singularity, multiplicities.as_deref())
        })
    }
}

/// For each parameter, symbol, constant and root, a text without other symbols.
fn definitions<T>(context: &Context, ring: &Ring, found: &Symbolic<T>) -> Result<Vec<String>> {
    let (given, width) = (ring.free_parameters().len(), found.scalars[0].numerator().variables());
    let mut texts: Vec<_> =
        ring.parameters().iter().cloned().chain(found.roots.iter().map(|root| root.name())).collect();
    texts.splice(given..given, vec![String::new(); width - texts.len()]);
    for (place, (name, argument)) in (given..).zip(&found.symbols) {
        let printer = Printer::new(context, Style::Plain);
        let argument = argument.as_ref().map(|u| printer.fraction(u, &texts, Order::GrevLex)).transpose()?;
        texts[place] = argument.map_or(name.to_string(), |argument| format!("{name}({argument})"));
    }
    Ok(texts)
}

/// With one more parameter, which is named by its definition if that is a name, as `pi` and `exp(1)` are.
fn with_symbol(ring: &Ring, definition: &str) -> Result<Ring> {
    let is_one_name = |larger: &Ring| larger.0.len() == ring.0.len() + 1;
    let mut fresh = (1..).map(|k| format!("c{k}")).filter(|name| ring.0.select(name).is_err());
    let named = ring.with_parameters(definition).ok().filter(is_one_name);
    named.map_or_else(|| ring.with_parameters(&fresh.next().unwrap_or_default()), Ok)
}

/// Writes a result in the ring that also has the symbols and roots that occur in it.
fn report<T>(
    context: &Context,
    ring: &Ring,
    found: &Symbolic<T>,
    write: &dyn Fn(&Call, Vec<Poly>) -> Result<Value>,
) -> Result<Value> {
    let (texts, given) = (definitions(context, ring, found)?, ring.free_parameters().len());
    let (first_root, mut larger) = (texts.len() - found.roots.len(), ring.clone());
    let own = given..first_root - ring.0.constants.len();
    let parts =
        found.scalars.iter().flat_map(|scalar| [scalar.numerator(), scalar.denominator()]).chain(&found.conditions);
    let present: Vec<_> = parts.flat_map(|part| part.numerator().present()).collect();
    let is_kept = |place: &usize| present.contains(place) || !own.contains(place) && *place < first_root;
    let (kept, mut symbols): (Vec<_>, _) = ((0..texts.len()).filter(is_kept).collect(), Vec::new());
    for &place in &kept {
        if own.contains(&place) {
            larger = with_symbol(&larger, &texts[place])?;
            symbols.push([larger.free_parameters()[given + symbols.len()].clone(), texts[place].clone()]);
        } else if let Some(root) = place.checked_sub(first_root).map(|index| &found.roots[index]) {
            let minpoly: Vec<_> = root.minpoly().into_iter().map(BigRational::from).collect();
            larger = larger.with_constant(context, &root.name(), &minpoly)?;
        }
    }

    let mut call = larger.call(context)?;
    call.is_unconditional = given == 0 && found.conditions.is_empty() && !found.is_generic_only;
    let narrowed = |part: &Polynomial| part.map_monomials(kept.len(), |term| kept.iter().map(|&k| term[k]).collect());
    let scalar =
        |value: &Fraction| call.poly(&Fraction::coprime(narrowed(value.numerator()), narrowed(value.denominator())));
    let scalars = found.scalars.iter().map(scalar).collect::<Result<_>>()?;
    let mut conditions = call.conditions();
    (conditions.nonzero, conditions.is_generic_only) =
        (found.conditions.iter().map(narrowed).collect(), found.is_generic_only);
    call.replace_conditions(conditions);
    let result = write(&call, scalars)?;
    if symbols.is_empty() {
        return Ok(result);
    }
    let field = Value::list(symbols.iter().map(|pair| Value::list(pair.clone().map(Value::Text))));
    Ok(result.with_field(("symbols", field), move |page| {
        for [name, definition] in &symbols {
            let name = page.printer.name(name);
            if name != *definition && name != "\\pi" {
                page.line().math(&name).words(&format!(" stands for {definition}."));
            }
        }
    }))
}

impl Ring {
    /// The residue at a point of a form whose numerator and denominators may hold `exp`, `log`, roots, powers, and the
    /// trigonometric and hyperbolic functions with their inverses. All three are text, and the last two are lists. In one
    /// variable the numerator may have a pole, and the point may be `infinity`.
    ///
    /// Values such as `pi` and `exp(1)` are further parameters of the result, which its field `symbols` defines.
    pub fn germ_residue(
        &self,
        context: &Context,
        numerator: &str,
        denominators: &str,
        point: &str,
        method: ResidueMethod,
    ) -> Result<Value> {
        context.guard(|| {
            let texts = [(numerator, None), (denominators, Some(Layout::Lines))];
            Reading::alone(context, self, point, &texts)?.residue(context, self, method)
        })
    }

    /// The Milnor and Tjurina numbers of such a function at a point.
    pub fn germ_singularity(&self, context: &Context, f: &str, point: &str) -> Result<Value> {
        context.guard(|| Reading::alone(context, self, point, &[(f, None)])?.singularity(context, self, false))
    }

    /// The Jeffrey-Kirwan residue of a polynomial over a product of affine forms, summed over all their points. The form
    /// dx / (l_1 .. l_n) gives 1 / |det| if the covector lies in the cone of the l_i, and otherwise 0.
    pub fn jeffrey_kirwan(
        &self,
        context: &Context,
        numerator: &Function,
        factors: &[Function],
        covector: &[BigRational],
    ) -> Result<Value> {
        self.compute(context, |call| {
            let residue = jeffrey_kirwan(call, &call.own_poly(numerator)?, &call.own_polys(factors)?, covector)?;
            let value = call.scalar(&residue)?;
            let result = call.result(None, vec![("value", value.clone())], move |page| {
                page.paragraph().words("Jeffrey-Kirwan residue").math(" = ").with_decimal(&value)
            });
            Ok(result.with_exact(call.domain(), Exact::Value(residue)))
        })
    }
}
