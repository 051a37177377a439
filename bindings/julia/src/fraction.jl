# Quotients of polynomials.

"""
    RationalFunction

A quotient of polynomials in lowest terms, made by `/` and read by `numerator` and `denominator`. A quotient that
cancels comes back as a [`Polynomial`](@ref).
"""
struct RationalFunction <: Element
    numerator::Polynomial
    denominator::Polynomial  # With coprime integer coefficients.
end

const Fraction = Union{Polynomial,RationalFunction}

RationalFunction(p::Polynomial)::RationalFunction = RationalFunction(p, one(p))
Base.promote_rule(::Type{RationalFunction}, ::Type{Polynomial})::Type = RationalFunction

Base.numerator(f::RationalFunction)::Polynomial = f.numerator
Base.denominator(f::RationalFunction)::Polynomial = f.denominator
Base.numerator(p::Polynomial)::Polynomial = p
Base.denominator(p::Polynomial)::Polynomial = one(p)

ring_of(f::RationalFunction)::Names = ring_of(f.numerator)
embed(f::RationalFunction, ring::Names)::RationalFunction =
    RationalFunction(embed(f.numerator, ring), embed(f.denominator, ring))

function quotient(dividend::Polynomial, divisor::Polynomial)::Fraction
    p, q = together(dividend, divisor)
    is_constant(q) && return p / constant_term(q)
    return with_scope(scope -> decode_fraction(scope, encode(scope, RationalFunction(p, q), p.names)))
end

Base.inv(f::Fraction)::Fraction = quotient(denominator(f), numerator(f))
Base.:+(f::RationalFunction, g::RationalFunction)::Fraction =
    quotient(f.numerator * g.denominator + g.numerator * f.denominator, f.denominator * g.denominator)
Base.:*(f::RationalFunction, g::RationalFunction)::Fraction =
    quotient(f.numerator * g.numerator, f.denominator * g.denominator)

(f::RationalFunction)(values::Any...)::Any = f.numerator(values...) / f.denominator(values...)

# The sign of a denominator depends on the order of the variables.
Base.:(==)(f::RationalFunction, g::RationalFunction)::Bool =
    any(sign -> f.numerator == sign * g.numerator && f.denominator == sign * g.denominator, (1, -1))
Base.:(==)(f::RationalFunction, p::Union{Polynomial,Number})::Bool = isone(f.denominator) && f.numerator == p
Base.:(==)(p::Polynomial, f::RationalFunction)::Bool = f == p
Base.hash(f::RationalFunction, seed::UInt)::UInt =
    isone(f.denominator) ? hash(f.numerator, seed) : hash(Set([f.denominator, -f.denominator]), seed)
