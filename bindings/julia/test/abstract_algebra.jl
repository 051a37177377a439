import AbstractAlgebra as AA

@testset "conversions" begin
    for ordering in (:lex, :degrevlex)
        R, (a, b) = AA.polynomial_ring(AA.QQ, ["x", "y"]; internal_ordering = ordering)
        f = 1 // big(3)^50 * a^2 - b^3 + 1
        @test Polynomial(f) == x^2 / big(3)^50 - y^3 + 1
        @test R(Polynomial(f)) == f && R(zero(x)) == 0
        @test residue(1 // (1 - a - b), [a^3, b^4]; at = (0, 0)) == 10
        @test groebner([a - b, a^2 - 1]) == groebner(Ideal([a - b, a^2 - 1])) == [a - b, b^2 - 1]
        @test normal_form(f, [a^2 - b]) == 1 // big(3)^50 * b - b^3 + 1
        @test first(derivatives(a, b))(1 // a) == -1 // a^2
        @test bfunction_roots(a * b) == [-1 => 2]
        @test integrate(Integrand(; exp = a^3 * (1 // 3) - a * b); over = a).operator == dy^2 - y
    end
    S, w = AA.polynomial_ring(AA.QQ, "w")
    @test interpolate(1 // (1 - w), w^3) == 1 + w + w^2
    Z, (a, b) = AA.polynomial_ring(AA.ZZ, ["x", "y"])
    @test groebner([2a - 1, b]) == [y, x - 1 // 2]
end

@testset "refusals" begin
    S, w = AA.polynomial_ring(AA.QQ, "w")
    quotient = first(AA.residue_ring(S, w^2))
    for (base, words) in (
        AA.GF(7) => "positive characteristic",
        first(AA.residue_ring(AA.ZZ, 6)) => "positive characteristic",
        AA.RealField => "floating-point",
        S => "parameters",
        AA.fraction_field(S) => "parameters",
        first(AA.rational_function_field(AA.QQ, "w")) => "parameters",
        first(AA.residue_field(S, w^2 + 1)) => "number fields",
        quotient => "quotient rings",
    )
        @test_throws words bfunction(first(last(AA.polynomial_ring(base, ["x", "y"]))))
    end
    @test_throws "quotient rings" bfunction(quotient(w))
end
