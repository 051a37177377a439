let t = only(variables("t")), a = only(parameters("a"))
    dt = only(derivatives(t))
    legendre, arctangent = 4t * (t - 1) * dt^2 + (8t - 4) * dt + 1, (t^2 + 1) * dt^2 + 2t * dt

    @testset "local structure" begin
        points = exponents(legendre)
        @test [point.polynomial for point in points] == [t, t - 1, "infinity"]
        @test last(points).exponents == [[1 // 2, 2]] && first(points).regular && !first(points).apparent
        @test last(series(t * dt^2 + dt + t; terms = 3)).coefficients == [[0, 0, 1 // 4], [1, 0, -1 // 4]]
        @test series(dt - a; initial = [1], terms = 3) == [1, a, a^2 / 2]
        @test only(series(2 * (t + 1) * dt - 1; at = Inf)).exponent == -1 // 2
        n = only(variables("n"))
        @test recurrence(dt - 1) == [-1, n + 1]
    end

    @testset "algebra" begin
        @test guess([binomial(2n, n) for n in 0:9]).operator == (4t - 1) * dt + 2
        @test operator_lclm([dt - 1, dt + 1]) == dt^2 - 1 && operator_gcrd([dt^2 - 1, dt^2 - dt]) == dt - 1
        @test operator_symmetric_product([dt^2 - t]; power = 2) == dt^3 - 4t * dt - 2
        @test operator_substitute(dt - 1, 1 / t) == t^2 * dt + 1
        @test operator_factor(arctangent).factors == [(t^2 + 1) * dt + 2t, dt]
        @test operator_minimal(dt^2 - 1; initial = [1, 1]).operator == dt - 1
    end

    @testset "digits" begin
        @test abs(evaluate(arctangent; initial = [0, 4], path = [0, 1], digits = 60) - π) < 1e-58
        @test evaluate(dt - 1; initial = 1, path = [0, 1 + 2im]) ≈ exp(1 + 2im) atol = 1e-13
        @test transition(arctangent; path = [0, 1]) ≈ [1 π/4; 0 1/2] atol = 1e-14
        loops = monodromy(legendre)
        @test last(loops).point == 0 && isapprox(last(loops).matrix, [1 2π*im; 0 1]; atol = 1e-14)
        @test evaluate_system([0 1; t 0]; initial = [1, 0], path = [0, 1]) ≈ [1.17229997005793, 0.53403483428583] atol = 1e-13
        @test failure(() -> evaluate(legendre; initial = 1, path = [0, 2])) == :invalid_argument
    end
end
