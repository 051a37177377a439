let (x, t) = variables("x", "t"), (a, b, e) = parameters("a", "b", "e")
    dt = only(derivatives(t))

    @testset "operators" begin
        r = period(1 / sqrt(x * (x - 1) * (x - t)); over = x, certificate = true)
        @test r.operator == 4t * (t - 1) * dt^2 + (8t - 4) * dt + 1
        @test r.operator == period("1/sqrt(x*(x-1)*(x-t))"; over = "x").operator
        @test (r.operator_order, r.order_proved, r.rank, r.rank_proved, r.spans) == (2, true, 2, true, "cohomology")
        @test r.over == r.poles_at_zero == ["x"] && length(r.masters) == 2
        @test r.certificate == [2x * (x - 1) / (t - x)]
        @test period(x^a * (1 - x)^(1 // 3) * (1 - t * x)^(1 // 5); over = x, torus = true).critical_points == 2
    end

    @testset "boxes" begin
        gauss = exp(-t * x^2)
        r = period(gauss; over = x, limits = (0, 1), series = 3)
        @test r.series == [1, -1 // 3, 1 // 10] && r.limits == [["0", "1"]]
        @test r.inhomogeneous_operator == 2t * dt + 1 && r.operator == (dt + 1) * (2t * dt + 1)
        term = only(r.boundary_terms)
        @test term.factor == 1 && term.exponent == -t && isempty(term.over) && isempty(term.powers)
        for limits in (0:1, 0 => 1, [(0, 1)], "0..1")
            @test period(gauss; over = x, limits, series = 3) == r
        end
        @test period(gauss; over = "x=0..1", series = 3) == r
        @test period(gauss; over = x, limits = (0, Inf)).operator == 2t * dt + 1
        @test period(gauss; over = x, limits = (-Inf, Inf)).limits == [["-infinity", "infinity"]]
        for integrand in (gauss, "exp(-t*x^2)")
            term = only(period(integrand; over = "x", limits = (0, a / 2)).boundary_terms)
            @test term.factor == a / 2 && term.exponent == -t * a^2 / 4
        end

        u, v, s = variables("u", "v", "s")
        @test period(1 / (1 - s * u * v); over = (u, v), limits = 0:3, series = 1).series == [9]
        @test period(1 / (1 - s * u * v); over = (u, v), limits = [0:2, 1:4], series = 1).series == [6]
        term = only(period(1 / (1 - s * u * v); over = (u, v), limits = 0:1).boundary_terms)
        @test term.factor == 1 / (1 - s * v) && term.over == ["v"] && term.limits == [["0", "1"]]
        for limits in (0:1//2, 0:2:5, 1:0)
            @test_throws "as a tuple" period(gauss; over = x, limits)
        end
    end

    @testset "series" begin
        u, v = variables("u", "v")
        r = period(; constant_term = u + v + 1 / (u * v), series = 7)
        @test r.series == [1, 0, 0, 6, 0, 0, 90] && r.variables == ["u", "v", "t"]
        @test r.operator == (27t^4 - t) * dt^2 + (108t^3 - 1) * dt + 54t^2
        @test period(; constant_term = x + 1 / x).operator == (4t^2 - 1) * dt + 4t
        for diagonal in (1 / (1 - u - v), "1/(1-u-v)")
            r = period(; diagonal, series = 4)
            @test r.series == [1, 2, 6, 20] && r.operator == (4t - 1) * dt + 2
        end
        @test_throws "'integrand' is missing" period(; over = x)
    end

    @testset "masters" begin
        z = only(variables("z"))
        r = period(z^a * (1 - z)^b; over = z, masters = [1], targets = [z, 1 / z])
        @test r.coordinates == [[(a + 1) / (a + b + 2)], [(a + b + 1) / a]]
        @test r.spans == "chosen" && r.generic_only && Set(r.conditions) == Set([a, a + b + 2])
        @test period(x^a * exp(-t * x); over = x, connection = true, masters = [1]).matrices == [[-(a + 1) / t;;]]
    end

    @testset "graphs" begin
        p, s = variables("p", "s")
        ds = only(derivatives(s))
        scales = (; dimension = 2 - 2e, masses = (1, 1), momenta = (p, -p), kinematics = [p^2 - s])
        r = period(; graph = [1 => 2, 1 => 2], scales...)
        @test r == period(; graph = [(1, 2), (1, 2)], scales...)
        @test r == period(; graph = "1-2,1-2", scales..., momenta = "p,-p", kinematics = "p^2=s")
        @test r.inhomogeneous_operator == s * (s - 4) * ds + (e + 1) * s - 2 && only(r.boundary_terms).factor == -2
        @test period(; graph = "1-2,1-2", cut = true, scales...).operator == r.inhomogeneous_operator
        x1, x2, scale = variables("x1", "x2", "s")
        @test r.symanzik == [x1 + x2, (x1 + x2)^2 - scale * x1 * x2]
        chosen = period(; graph = "1-2,1-2", targets = ["x1/(1+x1)", "1/(1+x1)"], scales...)
        @test sum(chosen.coordinates) == [1, 0, 0]
        again = period(; graph = "1-2,1-2", masters = r.masters, targets = [scale * x1 / (2 + 2x1)], scales...)
        @test again.coordinates == [chosen.coordinates[1] .* scale ./ 2]

        sunrise = period(; graph = fill(1 => 2, 3), scales..., masses = (1, 1, 1))
        term = first(sunrise.boundary_terms)
        @test term.powers == [[x2, 3e], [x2^2 + x2, -2e]] && term.limits == [["0", "infinity"]]
    end
end
