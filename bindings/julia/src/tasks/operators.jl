# Arithmetic with operators.

export operator_add, operator_multiply, operator_commutator, operator_adjoint, operator_fourier, operator_order
export operator_symbol, operator_apply, operator_act, operator_matrix

"""
    operator_add(operators) -> Operator

The sum of operators, as by `+`.
"""
operator_add(operators::Any; options...)::Operator = answer(:operator_add, (; operators), options)

"""
    operator_multiply(operators) -> Operator

The composition of operators, of which the last acts first, as by `*`.
"""
operator_multiply(operators::Any; options...)::Operator = answer(:operator_multiply, (; operators), options)

"""
    operator_commutator(P, Q) -> Operator

`P * Q - Q * P`.
"""
operator_commutator(P::Any, Q::Any; options...)::Operator =
    answer(:operator_commutator, (; operators = (P, Q)), options)

"""
    operator_adjoint(operator) -> Operator

The formal adjoint, as by `'`: products are reversed, and each `dx` becomes `-dx`.
"""
operator_adjoint(operator::Any; options...)::Operator = answer(:operator_adjoint, (; operator), options)

"""
    operator_fourier(operator) -> Operator

The Fourier transform: each `x` becomes `-dx`, and each `dx` becomes `x`.
"""
operator_fourier(operator::Any; options...)::Operator = answer(:operator_fourier, (; operator), options)

"""
    operator_order(operator) -> Int

The highest number of derivatives in a term.
"""
operator_order(operator::Any; options...)::Int = answer(:operator_order, (; operator), options)

"""
    operator_symbol(operator) -> Polynomial

The terms of the highest order, as a commutative polynomial in the variables and derivatives.
"""
operator_symbol(operator::Any; options...)::Polynomial = answer(:operator_symbol, (; operator), options)

"""
    operator_apply(operator, f)

The value of an operator on a polynomial or a quotient, as by `operator(f)`.
"""
operator_apply(operator::Any, f::Any; options...)::Any =
    answer(:operator_apply, (; operator, :function => f), options)

"""
    operator_act(operator, class; at, side) -> CohomologyClass

The value of an operator on a class, from the `side` `:left` or `:right`.
"""
operator_act(operator::Any, class::Any; options...)::CohomologyClass =
    answer(:operator_act, (; operator, class), options)

"""
    operator_matrix(operator, generators; order) -> Matrix

The matrix of an operator on the quotient by a zero-dimensional ideal that it preserves.
"""
operator_matrix(operator::Any, generators::Any; options...)::Answer{Matrix} =
    answer(:operator_matrix, (; operator, generators), options, :matrix)
