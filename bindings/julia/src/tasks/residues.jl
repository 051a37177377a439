# Residues.

export residue, global_residue, grouped_residues, residues_at_infinity, residue_decomposition, signature
export polar_parts, split_poles

"""
    residue(numerator, denominators; at, sum, exclude, factor, polynomials_in, digits, method)

Residues of `numerator dz / (f₁ ⋯ fₙ)`. With a point `at`, or with `sum = true`, the answer is a number. Otherwise it
has a record for each set of conjugate poles: with `minpoly`, the residue's minimal polynomial, and `point` and
`value` where those are rational. In one variable, `factor` selects the poles among its roots. `polynomials_in`, a
term order, adds each residue as a `polynomial` in the coordinates. `exclude` leaves out the poles where a polynomial
vanishes. With `digits`, a single number comes as a `BigFloat`, and each record gains `decimals`. With
[`parameters`](@ref), numbers may be rational functions of them, and so may the coordinates `at`.
"""
residue(numerator::Any, denominators::Any; options...)::Answer{Union{QQ,Fraction,BigFloat,Vector}} =
    answer(:residue, (; numerator, denominators), options, :decimal, :value, :components)

"""
    global_residue(numerator, denominators; exclude, method)

The sum of the residues at all poles in affine space, or at those where the polynomial `exclude` is not zero.
"""
global_residue(numerator::Any, denominators::Any; options...)::Answer{Union{QQ,Fraction}} =
    answer(:global_residue, (; numerator, denominators), options, :value)

"""
    grouped_residues(numerator, factors; at, grouping) -> Vector

The residues at a point, by default the origin, of a form with more polar factors than variables. Each record has a
`grouping`, `isolated` and, if so, `multiplicity` and `value`. A `grouping` gives each factor the number of its
denominator, or 0 to leave it with the numerator. By default all are tried.
"""
grouped_residues(numerator::Any, factors::Any; options...)::Answer{Vector} =
    answer(:grouped_residues, (; numerator, factors), options, :groupings)

"""
    residues_at_infinity(numerator, denominators) -> Record

The poles at infinity of projective space, in `charts`, and the sum `value` of their residues.
"""
residues_at_infinity(numerator::Any, denominators::Any; options...)::Record =
    answer(:residues_at_infinity, (; numerator, denominators), options)

"""
    signature(denominators; at) -> Int

The signature of the residue pairing at a point, by default the origin: the local degree of the real map.
"""
signature(denominators::Any; options...)::Answer{Int} = answer(:signature, (; denominators), options, :signature)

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
