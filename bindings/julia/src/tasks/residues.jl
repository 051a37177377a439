# Residues.

export residue, global_residue, residue_decomposition, polar_parts, split_poles

"""
    residue(numerator, denominators; at, sum, factor, polynomials_in, method) -> Union{Rational{BigInt},Vector}

Residues of `numerator dz / (f₁ ⋯ fₙ)`. With a point `at`, or with `sum = true`, the answer is a number. Otherwise it
has a record for each set of conjugate poles: with `minpoly`, the residue's minimal polynomial, and `point` and
`value` where those are rational. In one variable, `factor` selects the poles among its roots. `polynomials_in`, a
term order, adds each residue as a `polynomial` in the coordinates.
"""
residue(numerator::Any, denominators::Any; options...)::Answer{Union{QQ,Vector}} =
    answer(:residue, (; numerator, denominators), options, :value, :components)

"""
    global_residue(numerator, denominators; method) -> Rational{BigInt}

The sum of the residues at all poles in affine space.
"""
global_residue(numerator::Any, denominators::Any; options...)::Answer{QQ} =
    answer(:global_residue, (; numerator, denominators), options, :value)

"""
    residue_decomposition(numerator, denominators; at, component, order, method) -> Vector

Residues by operators. Each component has the decomposition `g = g_J + operator'(phi)`.
"""
residue_decomposition(numerator::Any, denominators::Any; options...)::Answer{Vector} =
    answer(:residue_decomposition, (; numerator, denominators), options, :components)

"""
    polar_parts(numerator, denominators; factor) -> Vector

In one variable: the whole polar part at each set of conjugate poles, or at those among the roots of `factor`.
"""
polar_parts(numerator::Any, denominators::Any; options...)::Answer{Vector} =
    answer(:polar_parts, (; numerator, denominators), options, :components)

"""
    split_poles(numerator, denominators) -> Record

In one variable: the quotient as the sum of the fields `polynomial`, `simple` and `multiple`, by the order of its
poles.
"""
split_poles(numerator::Any, denominators::Any; options...)::Record =
    answer(:split_poles, (; numerator, denominators), options)
