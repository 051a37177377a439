//! The sum of all residues, and the residues on each set of conjugate poles.

use super::assume_continuous;
use super::solver::Solver;
use crate::control::{Result, Sort};
use crate::ground::{Ground, Holds, Poly, Ratio, Resample, Sampled, Scalars, Values, constant, factorise};
use crate::ideal::{Component, Parametrisation, System, on_line};
use crate::number::Field;
use crate::polynomial::Sparse;
use crate::residue::Pole;

fn in_one_variable<E>(coefficients: Vec<E>) -> Sparse<E> {
    Sparse::from_terms(1, (0..).map(|exponent| [exponent]).zip(coefficients))
}

enum Wanted<'a> {
    Sum,
    /// A separating form, as the shape, and the polynomial of its values.
    Separation,
    /// The form has weights for the variables and then for the constants, and the factors are in its value. For each,
    /// the shape has the number of points, their multiplicity, and the degree of the residue.
    Poles {
        form: &'a [i64],
        factors: &'a [Poly],
    },
}

struct Solving<'a> {
    system: &'a System,
    numerator: &'a Ratio,
    wanted: Wanted<'a>,
}

impl Sampled for Solving<'_> {
    type Shape = Vec<i64>;
    type Plan<'a>
        = Solver<'a>
    where
        Self: 'a;
    const STAGE: &'static str = "computing the residues";

    fn plan<K: Field>(&self, field: &K, _: &Resample) -> Result<Solver<'_>> {
        let form =
            if let Wanted::Poles { form, .. } = self.wanted { Some(&form[..self.system.variables]) } else { None };
        Solver::new(field, self.system, self.numerator, form)
    }

    fn sample<K: Field>(&self, solver: &Solver, field: &K) -> Result<Values<Vec<i64>, K::Element>> {
        let System { variables, hidden, .. } = *self.system;
        match self.wanted {
            Wanted::Sum => Ok((Vec::new(), vec![constant(0, solver.sum(field)?)])),
            Wanted::Separation => {
                let form = solver.separation.as_ref().map_or(vec![0; variables], |separation| separation.form.clone());
                let modulus = solver.points(field)?.map_or(vec![field.one()], |points| points.ring.modulus().to_vec());
                Ok((form, vec![in_one_variable(modulus)]))
            }
            Wanted::Poles { form, factors } => {
                let factors = factors.iter().map(|factor| on_line(field, factor, &form[variables..]));
                let (mut shape, mut lists) = (Vec::new(), Vec::new());
                for poles in solver.conjugates(field, &factors.collect::<Result<Vec<_>>>()?)? {
                    let ring = &poles.ring;
                    let minpoly = ring.minimal_polynomial(&ring.multiply(&poles.residue, &ring.inverse_slope()?)?)?;
                    shape.extend([ring.degree(), poles.multiplicity, minpoly.len() - 1].map(|count| count as i64));
                    lists.push(ring.modulus().to_vec());
                    for coordinate in &poles.coordinates[hidden..] {
                        lists.push(ring.over_slope(coordinate)?);
                    }
                    lists.extend([poles.residue, minpoly]);
                }
                Ok((shape, lists.into_iter().map(in_one_variable).collect()))
            }
        }
    }
}

pub fn sum(ground: &Ground, system: &System, numerator: &Ratio) -> Result<Poly> {
    let sum = ground.generic(&Solving { system, numerator, wanted: Wanted::Sum }, Holds::OffPoles)?.1.remove(0);
    assume_continuous(ground, system, numerator, None).map(|()| sum)
}

/// By ascending numbers of points. Their hidden coordinates are not found, and left zero.
pub fn poles(ground: &Ground, system: &System, numerator: &Ratio) -> Result<Vec<Pole>> {
    let (inner, whole) = (ground.without_constants(), system.with_constants_as_variables(ground)?);
    let one = Poly::one(whole.variables).into();
    let separated = inner.interpolate(&Solving { system: &whole, numerator: &one, wanted: Wanted::Separation })?;
    let found = factorise(ground, &separated.numerators[0])?.into_iter().filter(|factor| factor.0.involves(1));
    let mut factors = found.map(|factor| inner.poly(&factor.0.into())).collect::<Result<Vec<_>>>()?;
    factors.order_by_key(Poly::degree);

    let wanted = Wanted::Poles { form: &separated.shape, factors: &factors };
    let (shape, lists) = ground.generic(&Solving { system, numerator, wanted }, Holds::OffPoles)?;
    let (form, mut lists) = (&separated.shape[..system.variables], lists.into_iter());
    let mut take = |length: i64| Scalars::of_poly(length as usize, lists.next().unwrap_or_else(|| Poly::zero(1)));
    let pole = |&[points, multiplicity, degree]: &[i64; 3]| {
        let minpoly = take(points + 1);
        let coordinate = |k| if k < system.hidden { Scalars::zeros(points as usize) } else { take(points) };
        let location =
            Parametrisation { form: form.to_vec(), minpoly, numerators: (0..form.len()).map(coordinate).collect() };
        let component = Component { location, multiplicity: multiplicity as usize };
        Pole { component, residue: take(points), minpoly: Some(take(degree + 1)) }
    };
    let poles = shape.as_chunks().0.iter().map(pole).collect();
    assume_continuous(ground, system, numerator, Some(form)).map(|()| poles)
}
