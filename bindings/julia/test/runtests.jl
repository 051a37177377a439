using Holonomic
using Test

const x, y = variables("x", "y")
const dx, dy = derivatives(x, y)

"The kind of the library's error in `work`."
function failure(work::Function)::Union{Symbol,Nothing}
    try
        work()
    catch error
        error isa HolonomicError || rethrow()
        return error.kind
    end
    return nothing
end

@testset "Holonomic" verbose = true begin
    parts = ("arithmetic", "tasks", "parameters", "periods", "equations", "errors", "lifetime", "interrupt", "distributed", "guide")
    @testset "$part" for part in parts
        include("$part.jl")
    end
    if isnothing(Base.find_package("AbstractAlgebra"))
        println("Skipped the conversions for AbstractAlgebra, which is not on the load path.")
    else
        @testset "AbstractAlgebra" include("abstract_algebra.jl")
    end
end
