@testset "polynomials" begin
    p = (x + 2y)^3 - y / 3 + 1
    @test p(2, 1 // 2) == 27 - 1 // 6 + 1
    @test (x^70)(2, 0) == big(2)^70
    @test p(y, x)(y, x) == p
    @test Polynomial(variable_names(p), coefficients(p), exponent_vectors(p)) == p
    @test exponent_vectors(y + x^2 + x * y + 1) == [[2, 0], [1, 1], [0, 1], [0, 0]]
    @test iszero(p - p) && isone(p^0) && x - x + 3 == 3
    @test x - typemin(Int) == x + big(2)^63 && x - UInt(1) == x - 1
    @test [x, 1] isa Vector{Polynomial} && [x, dx, 1] isa Vector{Operator}
    @test [x y; 1 0] * [y, x] == [2x * y, y]
    smaller = only(variables(:y))
    @test smaller * x == x * y
    @test length(Set([y, smaller, y^2 / y, 2, x - x + 2, 1 / (x - y), -1 / (y - x)])) == 3
end

@testset "quotients and operators" begin
    @test (x^2 - y^2) / (x - y) isa Polynomial
    @test 1 / x + 1 / y == (x + y) / (x * y)
    @test x^-2 == 1 // x^2
    @test (1 / (1 - x))(3, 0) == -1 // 2
    @test dx * x == x * dx + 1 && dx * y == y * dx
    @test (x * dx)' == -x * dx - 1
    @test (dx^2)(1 / x) == 2 / x^3
    @test sqrt(x) * exp(y) == Integrand(; powers = [x => 1 // 2], exp = y)
    @test derivatives(y) == [dy]
end

@testset "printing" begin
    for value in (zero(x), -x^2 * y / 2 + y - 1, (x + 1) / (2x * y), x^2 * dx * dy - 3 // 4 * dy, (1 // 2) / (x - 1))
        @test eval(Meta.parse(repr(value))) == value
    end
    @test repr(y * sqrt(1 - x) * exp(1 / x)) == "y*(-x + 1)^(1//2)*exp(1/x)"
    @test repr(CohomologyClass(1 - 3y; at = (1, 0))) == "-3*[1/((x - 1)*y^2)] + [1/((x - 1)*y)]"
end

@testset "limbs" begin
    for n in (0, 1, -1, big(2)^63, big(2)^64 - 1, -big(2)^64, big(3)^500), d in (1, big(2)^64 + 1)
        @test global_residue(n // d, [x, y]) == n // d
        @test normal_form(n // d * x + y^2, [y]) == n // d * x
    end
end
