# Numbers and terms in the layout of the C interface.

struct CInteger
    limbs::Ptr{UInt64}
    length::Csize_t
    negative::Cint
end

struct CRational
    numerator::CInteger
    denominator::CInteger
end

struct CTerms
    count::Csize_t
    exponents::Ptr{UInt32}
    coefficients::Ptr{CRational}
end

Base.GMP.Limb == UInt64 || error("Holonomic needs a 64-bit Julia")

# These borrow GMP's own limbs, so the caller must preserve the number.
borrow(n::BigInt)::CInteger = CInteger(n.d, abs(n.size), n.size < 0)
borrow(q::QQ)::CRational = CRational(borrow(numerator(q)), borrow(denominator(q)))

function copied(n::CInteger)::BigInt
    result = BigInt(; nbits = 64 * Int(n.length))
    GC.@preserve result unsafe_copyto!(result.d, n.limbs, n.length)
    result.size = n.negative == 0 ? n.length : -Int(n.length)
    return result
end

copied(q::CRational)::QQ = copied(q.numerator) // copied(q.denominator)
