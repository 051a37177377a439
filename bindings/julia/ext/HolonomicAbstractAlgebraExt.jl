# Polynomials of AbstractAlgebra, which cross as coefficients and exponent vectors.
module HolonomicAbstractAlgebraExt

import AbstractAlgebra as AA
import Holonomic
using Holonomic: Names, Polynomial, QQ

const Ring = Union{AA.MPolyRing,AA.PolyRing}
const Poly = Union{AA.MPolyRingElem,AA.PolyRingElem}
const Quotient = AA.FracElem{<:Poly}

refuse(what::String, ring::AA.NCRing)::Union{} = throw(ArgumentError("$what not supported: $ring"))

function check_coefficients(ring::AA.NCRing)::Nothing
    T = AA.elem_type(ring)
    T <: Union{Integer,Rational} && return nothing
    AA.is_exact_type(T) || refuse("floating-point and other inexact coefficients are", ring)
    T <: Union{Poly,Quotient,AA.Generic.RationalFunctionFieldElem} && refuse("rings with parameters are", ring)
    T <: Union{AA.ResElem{<:Poly},AA.ResFieldElem{<:Poly}} && refuse("quotient rings and number fields are", ring)
    iszero(AA.characteristic(ring)) || refuse("positive characteristic is", ring)
    hasmethod(QQ, Tuple{T}) || refuse("coefficients other than rational numbers are", ring)
    return nothing
end

names_of(ring::Ring)::Names = Holonomic.as_names(AA.symbols(ring))

monomials(p::AA.MPolyRingElem)::Vector{Vector{Int}} = collect(AA.exponent_vectors(p))
monomials(p::AA.PolyRingElem)::Vector{Vector{Int}} = [[k] for k in 0:AA.degree(p)]

function Holonomic.Polynomial(p::Poly)::Polynomial
    check_coefficients(AA.base_ring(p))
    return Polynomial(names_of(parent(p)), QQ[QQ(c) for c in AA.coefficients(p)], monomials(p))
end

Holonomic.native(p::Poly)::Polynomial = Polynomial(p)
Holonomic.native(f::Quotient)::Holonomic.Fraction = Polynomial(numerator(f)) / Polynomial(denominator(f))
Holonomic.native(c::AA.RingElem)::QQ = (check_coefficients(parent(c)); QQ(c))

Holonomic.home_of(p::Poly)::Ring = parent(p)
Holonomic.home_of(f::Quotient)::Ring = parent(numerator(f))

build(ring::AA.MPolyRing, numbers::Vector, exponents::Vector{Vector{Int}})::Poly = ring(numbers, exponents)
build(ring::AA.PolyRing, numbers::Vector, exponents::Vector{Vector{Int}})::Poly =
    foldl((p, (c, (k,))) -> AA.setcoeff!(p, k, c), zip(numbers, exponents); init = zero(ring))

function element(ring::Ring, given::Polynomial)::Poly
    p, base = Holonomic.embed(given, names_of(ring)), AA.base_ring(ring)
    numbers = AA.elem_type(base)[
        AA.divexact(base(numerator(c)), base(denominator(c))) for c in Holonomic.coefficients(p)
    ]
    return build(ring, numbers, Holonomic.exponent_vectors(p))
end

(ring::AA.MPolyRing)(p::Polynomial)::Poly = element(ring, p)
(ring::AA.PolyRing)(p::Polynomial)::Poly = element(ring, p)

# A ring over the integers cannot hold every answer, so it gets none.
function Holonomic.restore(ring::Ring, f::Holonomic.Fraction)::Any
    AA.base_ring(ring) isa AA.Field && Holonomic.ring_of(f) == names_of(ring) || return f
    return f isa Polynomial ? element(ring, f) : element(ring, numerator(f)) // element(ring, denominator(f))
end

end
