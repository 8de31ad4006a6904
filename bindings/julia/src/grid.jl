# Modules given by vector spaces and maps on a grid. The library lists the points with the last parameter fastest.

"""
    from_grid(step, axes, dimensions; field, parameters, options...)

A free presentation, as a [`FreeComplex`](@ref), of the module that has dimension `dimensions[i, j, …]` at
`(axes[1][i], axes[2][j], …)`. `step((i, j, …), k)` gives the matrix from that point to the next along parameter `k`.
The squares must commute. Beyond the last coordinate of an axis, the module continues constantly.

```julia
dimensions = [1 1; 1 0]
K = from_grid((0:1, 0:1), dimensions; field=2) do (i, j), k
    ones(Int, k == 1 ? dimensions[i + 1, j] : dimensions[i, j + 1], dimensions[i, j])
end
```
"""
function from_grid(step, axes, dimensions::AbstractArray; field, parameters=Parameters(length(axes)), options...)
    p, extent = characteristic(field), Tuple(length(axis) for axis in axes)
    if size(dimensions) != extent
        refuse(InvalidInputError, "the dimensions have size $(size(dimensions)), but the grid has size $extent")
    end
    indices = vec([reverse(Tuple(index)) for index in CartesianIndices(reverse(extent))])
    counts = Csize_t[natural(dimensions[index...], "the dimension at $index") for index in indices]
    ignored = zeros(Int, 0, 0)
    maps = [index[k] < extent[k] ? step(index, k) : ignored for index in indices for k in eachindex(extent)]
    handle = with_options(Options(; options...)) do o
        with_matrices(maps, p, o) do handles...
            with_axes(axes) do lists...
                arguments = (parameters, p, lists..., counts, length(counts), handles..., o)
                create(C.flange_complex, C.flange_complex_from_grid, arguments...)
            end
        end
    end
    return FreeComplex(handle, 0)
end
