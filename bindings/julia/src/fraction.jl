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
    # Clearing the constants from a denominator that has variables would add their conjugate poles.
    return any(is_variable, occurring(q)) ? cancelled(p, q) : cancelled(rationalised(p, q)...)
end

function cancelled(p::Polynomial, q::Polynomial)::Fraction
    is_constant(q) && return p / constant_term(q)
    # A ring of the library needs a variable, so every symbol goes as one.
    plain = Name[Name(name.text) for name in p.names]
    given = renamed(RationalFunction(p, q), plain)
    return renamed(with_scope(scope -> decode_fraction(scope, encode(scope, given, plain))), p.names)
end

renamed(p::Polynomial, names::Names)::Polynomial = Polynomial(names, p.terms)
renamed(f::RationalFunction, names::Names)::RationalFunction =
    RationalFunction(renamed(f.numerator, names), renamed(f.denominator, names))

Base.inv(f::Fraction)::Fraction = quotient(denominator(f), numerator(f))
Base.:+(f::RationalFunction, g::RationalFunction)::Fraction =
    quotient(f.numerator * g.denominator + g.numerator * f.denominator, f.denominator * g.denominator)
Base.:*(f::RationalFunction, g::RationalFunction)::Fraction =
    quotient(f.numerator * g.numerator, f.denominator * g.denominator)

(f::RationalFunction)(values::Any...)::Any = f.numerator(values...) / f.denominator(values...)

"A numerator and a denominator that are unique up to a sign, which depends on the order of the variables."
function canonical(f::RationalFunction)::Tuple{Polynomial,Polynomial}
    is_plain = !any(is_algebraic, occurring(f.denominator))
    g = is_plain ? f : cancelled(rationalised(f.numerator, f.denominator)...)
    return numerator(g), denominator(g)
end

function Base.:(==)(f::RationalFunction, g::RationalFunction)::Bool
    (p, q), (r, s) = canonical(f), canonical(g)
    return any(sign -> p == sign * r && q == sign * s, (1, -1))
end
function Base.:(==)(f::RationalFunction, other::Union{Polynomial,Number})::Bool
    p, q = canonical(f)
    return isone(q) && p == other
end
Base.:(==)(p::Polynomial, f::RationalFunction)::Bool = f == p
function Base.hash(f::RationalFunction, seed::UInt)::UInt
    p, q = canonical(f)
    return isone(q) ? hash(p, seed) : hash(Set([q, -q]), seed)
end
