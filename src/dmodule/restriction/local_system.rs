//! The de Rham cohomology of the complement of a hypersurface, with coefficients in a connection of any rank or in a
//! holonomic module: the integral of the localised module.

use super::{Removal, RestrictionMethod};
use crate::control::{Error, Result};
use crate::dmodule::{Localisation, Module};
use crate::ground::{Ground, Poly};
use crate::polynomial::{Fraction, Polynomial};

pub struct Classes {
    /// The dimensions of H^0 to H^n.
    pub betti: Vec<usize>,
    /// A basis of H^n: each is the volume form times a function times the generator with some number. The functions
    /// have the parameters and constants as last variables.
    pub forms: Vec<(usize, Fraction)>,
    pub method: RestrictionMethod,
}

impl Module {
    /// Where a polynomial does not vanish. There the module must be holonomic.
    pub fn de_rham(&self, ground: &Ground, poles: &Poly, method: RestrictionMethod) -> Result<Classes> {
        if method == RestrictionMethod::Reduction {
            return Err(Error::inapplicable("the method reduction gives the top degree only; use the method auto"));
        }
        self.free().check_no_central()?;
        let (n, symbols, method) = (self.free().pairs, ground.symbols(), method.resolving());
        let (mut module, mut scale) = (self.clone(), Fraction::from(Polynomial::one(n + symbols)));
        if poles.is_zero() || !poles.is_constant() {
            let radical = poles.numerator(symbols).squarefree_part(ground)?;
            let Localisation { power, presentation } =
                self.localised(ground, &ground.poly(&radical.clone().into())?)?;
            (module, scale) =
                (Self::Presented(presentation), Fraction::from(radical.power(ground, power)?).reciprocal()?);
        }
        let found = Removal { module, removed: n, point: None }.dimensions(ground, method)?;
        let form = |master: &Poly| {
            let support = master.support();
            let term = self.free().term(support.monomial(0));
            Ok((
                term.position as usize,
                scale.times(ground, &Poly::monomial(term.variables).fraction(ground, symbols)?)?,
            ))
        };
        let forms = found.masters.iter().flatten().map(form).collect::<Result<_>>()?;
        Ok(Classes { betti: found.dimensions.into_iter().flatten().rev().collect(), forms, method })
    }
}
