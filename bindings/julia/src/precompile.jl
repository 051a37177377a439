# Shortens the first call. Nothing here calls the library, which may be missing when the package is compiled.

let (x, y) = variables("x", "y")
    p = (2x - y / 3 + 1)^2 - 1 // 2 * x * y
    repr(p), repr(p * first(derivatives(x, y)) + 1), repr(sqrt(p) * exp(x)), p == x, hash(p)
end

precompile(perform, (Symbol, Fields))
precompile(decode, (Scope, Id, Nothing))
precompile(quotient, (Polynomial, Polynomial))
for T in (Int, QQ, String, Symbol, Vector{Any}, Polynomial, RationalFunction, Operator, Integrand, Ideal)
    precompile(encode, (Scope, T, Names))
end
