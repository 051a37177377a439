# Looking up the cells of a stratification.

"""
    cell_at(strata, a => value, ...) -> Record

The cell of a result of [`stratify`](@ref) that holds these values of the parameters, which are numbers or expressions in
[`algebraic`](@ref) constants.
"""
function cell_at(strata::Record, values::Pair...)::Record
    function vanishes(p::Any)::Bool
        value = substitute(p, values...)
        is_free(name::Name)::Bool = name.role == PARAMETER
        if value isa RationalFunction || value isa Polynomial && any(is_free, value.names[occurring_places(value)])
            throw(ArgumentError("give a number for each parameter"))
        end
        return iszero(value)
    end
    holds(cell::Record)::Bool = all(vanishes, cell.zero) && (isempty(cell.nonzero) || !all(vanishes, cell.nonzero))
    place = findfirst(holds, strata.cells)
    isnothing(place) && throw(ArgumentError("no cell holds these values, since the family was restricted to others"))
    return strata.cells[place]
end

occurring_places(p::Polynomial)::Vector{Int} = filter(k -> any(m -> m[k] > 0, keys(p.terms)), eachindex(p.names))
