# D-modules, and their integrals and restrictions.

export function_annihilator, weyl_groebner, weyl_normal_form, initial_forms, syzygies, dimension
export holonomic_rank, characteristic_ideal, singular_locus, module_bfunction, resolution, localise, integrate
export connection, restrict

"A single function generates a module, and anything else presents one."
function module_fields(M::Any)::NamedTuple
    subject = native(M)
    subject isa Union{Fraction,Integrand,Number} && return (; integrand = M)
    subject isa Union{Matrix,Vector} || return (; operators = M)
    generators, operators = row_by_row(subject)
    return generators == 1 ? (; operators) : (; operators, generators)
end

integrand_fields(M::Any)::NamedTuple = M isa AbstractString ? (; integrand = M) : module_fields(M)

"A stand-in for a main field that the result lacks."
or_else(result::Any, options::Any, default::Number)::Any =
    result isa Record && get(options, :record, false) != true ? default : result

"""
    function_annihilator(integrand) -> Vector

Generators of the operators that kill a rational function or an [`Integrand`](@ref).
"""
function_annihilator(integrand::Any; options...)::Answer{Vector} =
    answer(:function_annihilator, (; integrand), options, :relations)

"""
    weyl_groebner(M; order, weight, eliminate, central) -> DModule

The module whose [`relations`](@ref) are the reduced Gröbner basis. Here and in the other jobs on modules, `M` is a
[`DModule`](@ref) or what would make one. `weight` has an entry for each variable, each derivative and each central
variable.
"""
weyl_groebner(M::Any; options...)::Answer{DModule} = answer(:weyl_groebner, module_fields(M), options, :basis)

"""
    weyl_normal_form(element, M; order, weight, central) -> Union{Operator,Vector}

The normal form of an operator, or of a vector with one for each generator, modulo the relations of `M`.
"""
weyl_normal_form(element::Any, M::Any; options...)::Answer{Union{Operator,Vector}} =
    answer(:weyl_normal_form, (; element, module_fields(M)...), options, :value)

"""
    initial_forms(M; order, weight, central) -> Vector

The initial forms of the relations for a weight, or their leading terms, as commutative polynomials.
"""
initial_forms(M::Any; options...)::Answer{Vector} = answer(:initial_forms, module_fields(M), options, :forms)

"""
    syzygies(M; central) -> DModule

The module with a generator for each relation of `M`, whose relations are those among them.
"""
syzygies(M::Any; options...)::Answer{DModule} = answer(:syzygies, module_fields(M), options, :syzygies)

"""
    dimension(M; central) -> Int

The dimension of the characteristic variety, or -1 for the zero module. The record also has `holonomic`.
"""
dimension(M::Any; options...)::Answer{Int} =
    or_else(answer(:dimension, module_fields(M), options, :dimension), options, -1)

"""
    holonomic_rank(M; central) -> Union{Int,Float64}

The number of independent solutions near a generic point, which may be `Inf`.
"""
holonomic_rank(M::Any; options...)::Answer{Union{Int,Float64}} =
    or_else(answer(:holonomic_rank, module_fields(M), options, :rank), options, Inf)

"""
    characteristic_ideal(M; central) -> Vector

Generators of the ideal of the characteristic variety, in the variables and derivatives.
"""
characteristic_ideal(M::Any; options...)::Answer{Vector} =
    answer(:characteristic_ideal, module_fields(M), options, :ideal)

"""
    singular_locus(M; central) -> Vector

Generators of an ideal of the points where solutions may be singular. It need not be radical.
"""
singular_locus(M::Any; options...)::Answer{Vector} = answer(:singular_locus, module_fields(M), options, :ideal)

"""
    module_bfunction(M; weight, central) -> Polynomial

The monic b-function of a holonomic module, for `weight` on the derivatives and its negative on the variables.
"""
module_bfunction(M::Any; options...)::Answer{Polynomial} =
    answer(:module_bfunction, module_fields(M), options, :polynomial)

"""
    resolution(M; weight, length, central) -> Record

The `maps` and `shifts` of a free resolution that is strict for a weight as in [`module_bfunction`](@ref).
"""
resolution(M::Any; options...)::Record = answer(:resolution, module_fields(M), options)

"""
    localise(polynomial, M; central) -> Record

The localisation `module`, whose generators are those of `M` over the polynomial to the given `power`.
"""
localise(polynomial::Any, M::Any; options...)::Record =
    answer(:localise, (; polynomial, module_fields(M)...), options)

"""
    integrate(M; over, certificate, modules, method) -> Record

The integral of an [`Integrand`](@ref) or a module `over` some variables. If one variable stays, `operator` is its
differential equation; if none does, `dimensions` counts its cohomology. `certificate = true` adds the terms under the
derivatives, and `modules = true` gives presentations in all degrees. A string is read as an integrand.
"""
integrate(M::Any; options...)::Record = answer(:integrate, integrand_fields(M), options)

"""
    connection(M; over, masters, targets) -> Record

The `masters` among the integrals `over` some variables, their connection `matrices`, and the `coordinates` of the
`targets` in them. Without `over`, it is the Pfaffian system. A string is read as an integrand.
"""
connection(M::Any; options...)::Record = answer(:connection, integrand_fields(M), options)

"""
    restrict(M; over, at, modules, method) -> Record

The restriction of a module to the point `at` of the variables `over`, with fields as for [`integrate`](@ref).
"""
restrict(M::Any; options...)::Record = answer(:restrict, module_fields(M), options)
