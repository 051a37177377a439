# The symbols of a ring.

@enum Role VARIABLE PARAMETER CONSTANT

struct Name
    text::String
    role::Role
    minpoly::Vector{QQ}  # Of a constant: monic, from the constant term up.
end

Name(text::Union{AbstractString,Symbol}, role::Role = VARIABLE)::Name = Name(String(text), role, QQ[])

Base.:(==)(a::Name, b::Name)::Bool = a.text == b.text && a.role == b.role && a.minpoly == b.minpoly
Base.hash(name::Name, seed::UInt)::UInt = hash(name.text, seed)
Base.isless(a::Name, b::Name)::Bool = isless((a.role, a.text), (b.role, b.text))
Base.show(io::IO, name::Name)::Nothing = print(io, name.text)

"A ring: its variables in their order, then its parameters and then its constants, both alphabetically."
const Names = Vector{Name}

is_variable(name::Name)::Bool = name.role == VARIABLE
is_algebraic(name::Name)::Bool = name.role == CONSTANT
variables_in(ring::Names)::Names = filter(is_variable, ring)
parameters_in(ring::Names)::Names = filter(!is_variable, ring)
texts(names::Names)::Vector{String} = String[name.text for name in names]
derivative_of(name::Name)::Name = Name("d" * name.text)

"The ring with more parameters and constants."
function extended(ring::Names, parameters::Names)::Names
    isempty(parameters) && return ring
    names = [variables_in(ring); sort!(union(parameters_in(ring), parameters))]
    for name in names
        count(other -> other.text == name.text, names) == 1 ||
            throw(ArgumentError("$name is declared as two different variables, parameters or constants"))
    end
    return names
end

arranged(names::Names)::Names = extended(variables_in(names), parameters_in(names))

"The ring that holds the others. Variables are never united, since their order would guess the sign of residues."
function common_ring(rings::Vector{Names})::Names
    allequal(rings) && return first(rings)
    lists = map(variables_in, rings)
    largest = argmax(length, lists)
    for list in lists
        list == largest || (length(list) < length(largest) && list ⊆ largest) || throw(ArgumentError(
            "the rings in ($(join(largest, ", "))) and ($(join(list, ", "))) differ: declare the variables together",
        ))
    end
    return extended(largest, mapreduce(parameters_in, vcat, rings))
end
