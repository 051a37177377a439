//! The cells of a family of singularities. `docs/results.md` lists the fields.

use super::bfunction_jobs::root_pairs;
use super::call::Call;
use super::page::items;
use super::strata_report::{Described, write_cell, write_cells};
use super::value::Fields;
use super::{Function, Ring, Value};
use crate::control::{Context, Error, Result, Sort};
use crate::ground::{add_factors, canonical_order};
use crate::polynomial::{Fraction, Polynomial};
use crate::strata::{Cell, Family, Invariant, Invariants, Question, Stratum, in_last, stratify};

/// What to stratify a family by, and which part of it.
#[derive(Clone, Default)]
#[non_exhaustive]
pub struct StrataOptions {
    /// If empty: the Milnor and Tjurina numbers, the monomials and the roots, and for one parameter the multiplicities.
    pub by: Vec<Invariant>,
    /// Polynomials in the parameters that must vanish.
    pub equations: Vec<Function>,
    /// Those that must not.
    pub excluded: Vec<Function>,
}

impl StrataOptions {
    /// Sets `by` from names between commas, as in `tjurina, roots`.
    pub fn by_names(self, names: &str) -> Result<Self> {
        let names = names.split(',').map(str::trim).filter(|name| !name.is_empty());
        Ok(Self { by: names.map(str::parse).collect::<Result<_>>()?, ..self })
    }

    /// With the defaults, and whether a basis is among them.
    fn invariants(&self, parameters: usize) -> (Vec<Invariant>, bool) {
        use Invariant::*;
        let mut by = self.by.clone();
        if by.is_empty() {
            by.extend(
                [Milnor, Tjurina, Monomials, Roots].into_iter().chain((parameters == 1).then_some(Multiplicities)),
            );
        }
        let has_basis = by.contains(&DualBasis) || by.contains(&StandardBasis);
        by.extend(has_basis.then_some(Monomials));
        (by, has_basis)
    }
}

impl Call<'_> {
    fn in_symbols(&self, function: &Function) -> Result<Polynomial> {
        let value = self.ring.own(function)?;
        if !value.is_polynomial() || value.numerator().involves(self.ring.variables().len()) {
            return Err(Error::invalid("a family can be restricted only by polynomials in its parameters"));
        }
        Ok(in_last(self.symbols(), value.numerator()))
    }

    fn of_symbols(&self, polynomials: &[Polynomial]) -> Vec<Function> {
        let zeros = vec![0; self.ring.variables().len()];
        polynomials
            .iter()
            .map(|f| self.ring.wrap(f.map_monomials(self.ring.0.len(), |term| [&zeros, term].concat())))
            .collect()
    }

    fn invariant_fields(&self, found: &Invariants) -> Result<Fields> {
        let formulas =
            |all: &Vec<Fraction>| Value::list(all.iter().map(|f| Value::Function(self.ring.wrap(f.clone()))));
        let fields = [
            ("milnor", found.milnor.map(Value::count)),
            ("tjurina", found.tjurina.map(Value::count)),
            ("quasi_homogeneous", found.quasi_homogeneous.map(Value::Bool)),
            ("monomials", found.monomials.as_ref().map(|monomials| self.monomials(monomials)).transpose()?),
            (
                "multiplicities",
                found.multiplicities.as_ref().map(|all| Value::list(all.iter().copied().map(Value::count))),
            ),
            ("roots", found.roots.as_ref().map(|roots| Value::list(root_pairs(roots)))),
            ("dual_basis", found.bases.dual.as_ref().map(formulas)),
            ("standard_basis", found.bases.standard.as_ref().map(formulas)),
        ];
        Ok(fields.into_iter().filter_map(|(name, value)| Some((name, value?))).collect())
    }

    fn described_cell(&self, cell: &Cell) -> Result<Described> {
        Ok(Described {
            components: cell.components.iter().map(|equations| self.of_symbols(equations)).collect(),
            nonzero: self.of_symbols(&cell.nonzero),
            stratum: cell.stratum.clone(),
            invariants: if let Stratum::Isolated(found) = &cell.stratum {
                self.invariant_fields(found)?
            } else {
                Vec::new()
            },
        })
    }

    fn cell_value(&self, cell: &Cell, invariants: &Fields) -> Value {
        let list = |polynomials| Value::list(self.of_symbols(polynomials).into_iter().map(Value::Function));
        let fields = vec![
            ("zero", list(&cell.zero)),
            ("nonzero", list(&cell.nonzero)),
            ("dimension", Value::count(cell.dimension)),
            ("defined", Value::Bool(cell.stratum != Stratum::Undefined)),
            ("isolated", Value::Bool(matches!(cell.stratum, Stratum::Isolated(_)))),
        ];
        Value::record([fields, invariants.clone()].concat())
    }

    /// For one parameter: a record for each set of conjugate values that is a component of a cell.
    fn exceptional_values(&self, cells: &[Cell], described: &[Described]) -> Value {
        let mut strata = Vec::new();
        for (cell, Described { invariants, .. }) in cells.iter().zip(described).filter(|pair| pair.0.dimension == 0) {
            for equations in &cell.components {
                let is_defined = cell.stratum != Stratum::Undefined;
                let condition = Value::Function(self.of_symbols(equations).remove(0));
                let mut fields = vec![("condition", condition), ("defined", Value::Bool(is_defined))];
                fields.extend(is_defined.then(|| ("isolated", Value::Bool(cell.stratum != Stratum::NotIsolated))));
                strata.push((&equations[0], Value::record([fields, invariants.clone()].concat())));
            }
        }
        strata.order_by(|a, b| canonical_order(a.0, b.0));
        Value::list(strata.into_iter().map(|stratum| stratum.1))
    }

    fn cells(&self, f: &Function, point: &[Function], options: &StrataOptions) -> Result<Vec<Cell>> {
        let (parameters, symbols) = (self.parameters(), self.symbols());
        if parameters == 0 {
            return Err(Error::invalid(
                "a stratification needs parameters; declare those that vary (as in --params a,b)",
            ));
        }
        let f = self.ring.own(f)?;
        let mut family = Family::new(self, symbols, f, &self.ring.own_all(point)?)?;
        for excluded in &options.excluded {
            let excluded = self.in_symbols(excluded)?;
            if excluded.is_zero() {
                return Ok(Vec::new());
            }
            add_factors(self, &mut family.excluded, &excluded)?;
        }
        let minpolys =
            self.equations().iter().map(|f| f.map_monomials(symbols, |term| [&vec![0; parameters], term].concat()));
        let equations = minpolys.map(Ok).chain(options.equations.iter().map(|f| self.in_symbols(f)));
        let (by, has_basis) = options.invariants(parameters);
        let question = Question { by: &by, may_weigh: parameters > 1 && !has_basis };
        stratify(self, &family, &question, &equations.collect::<Result<Vec<_>>>()?, symbols - parameters)
    }
}

impl Function {
    /// [`Self::stratify_by`] with the default options.
    pub fn stratify_at(&self, context: &Context, point: &[Function]) -> Result<Value> {
        self.stratify_by(context, point, &StrataOptions::default())
    }

    /// The cells of the space of parameters on which the singularity at a point keeps some invariants.
    pub fn stratify_by(&self, context: &Context, point: &[Function], options: &StrataOptions) -> Result<Value> {
        self.ring().compute(context, |call| {
            let coordinates = call.scalars(&call.own_point(point)?)?;
            let cells = call.cells(self, point, options)?;
            let described = cells.iter().map(|cell| call.described_cell(cell)).collect::<Result<Vec<_>>>()?;
            let mut fields = vec![("point", coordinates.clone())];
            let values = cells.iter().zip(&described).map(|(cell, own)| call.cell_value(cell, &own.invariants));
            fields.push(("cells", Value::list(values)));
            if let Some(Cell { zero, stratum: Stratum::Isolated(_), .. }) = cells.first()
                && zero.is_empty()
            {
                fields.push(("generic", Value::record(described[0].invariants.clone())));
            }
            fields.extend((call.symbols() == 1).then(|| ("strata", call.exceptional_values(&cells, &described))));
            let names = |names: &[String]| Value::list(names.iter().cloned().map(Value::Text));
            fields.push(("parameters", names(call.ring.parameters())));
            let free = names(call.ring.free_parameters());
            // The cells take the place of conditions.
            Ok(Value::result(call, call.ring, None, fields, move |page| match page.cell {
                Some(place) => write_cell(page, &described, place),
                None => write_cells(page, &coordinates, &free, &described),
            }))
        })
    }
}

/// Whether each of some polynomials in the symbols vanishes at these values of the parameters.
fn vanishing(call: &Call, polynomials: Option<&Value>, values: &[Polynomial]) -> Result<Vec<bool>> {
    let vanishes = |item: &Value| {
        let Value::Function(function) = item else { return Err(not_strata()) };
        let mut places = values.iter().zip(call.ring.variables().len()..);
        let start = call.ring.own_polynomial(function)?.clone();
        let value = places.try_fold(start, |f, (value, place)| f.substituted(call, place, value))?;
        Ok(call.poly(&value.into())?.is_zero())
    };
    items(polynomials.ok_or_else(not_strata)?).iter().map(vanishes).collect()
}

fn not_strata() -> Error {
    Error::invalid("only a result of stratify has cells")
}

fn numbers_for(call: &Call, ring: &Ring, values: &[Function]) -> Result<Vec<Polynomial>> {
    let (names, first) = (ring.free_parameters(), ring.variables().len());
    if values.len() != names.len() {
        return Err(Error::invalid(format!(
            "give one value for each of {}, not {} values",
            names.join(", "),
            values.len()
        )));
    }
    let number = |value: &Function| match call.own_poly(value)?.fraction(call, call.symbols())? {
        value if value.is_polynomial() && !value.numerator().involves(first + names.len()) => {
            Ok(value.numerator().clone())
        }
        _ => Err(Error::invalid("the values of the parameters must be numbers")),
    };
    values.iter().map(number).collect()
}

impl Value {
    /// A result of [`Function::stratify_by`] with the field `cell`: the one that holds these values of the parameters.
    pub fn with_cell_at(&self, context: &Context, values: &[Function]) -> Result<Self> {
        let (ring, cells) = self.result_ring().zip(self.field("cells")).ok_or_else(not_strata)?;
        ring.compute(context, |call| {
            let values = numbers_for(call, ring, values)?;
            for (place, cell) in items(cells).into_iter().enumerate() {
                let [zero, nonzero] = ["zero", "nonzero"].map(|name| vanishing(call, cell.field(name), &values));
                let (zero, nonzero) = (zero?, nonzero?);
                if !zero.contains(&false) && (nonzero.is_empty() || nonzero.contains(&false)) {
                    return Ok(self.with_field(("cell", cell), move |page| page.cell = Some(place)));
                }
            }
            Err(Error::invalid("no cell holds these values, since the family was restricted to others"))
        })
    }
}
