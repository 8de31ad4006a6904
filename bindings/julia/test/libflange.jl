# The functions of the C interface that the rest of the package has no use for.

using Flange: LibFlange, create, scalar

@testset "versions and messages" begin
    version = LibFlange.version(LibFlange.flange_version_number())
    @test VersionNumber(unsafe_string(LibFlange.flange_version())) == version
    @test scalar(Float64, LibFlange.flange_parse_coordinate, "-2.5e3") == -2500
    @test LibFlange.flange_parse_coordinate("two", Ref(0.0)) != LibFlange.FLANGE_OK
    for words in (LibFlange.flange_last_error, LibFlange.flange_last_error_summary, LibFlange.flange_last_error_cause)
        @test occursin("two", unsafe_string(words()))
    end
end

@testset "equality" begin
    same(a, b) = scalar(Bool, LibFlange.flange_parameters_equals, a, b)
    @test same(Parameters(2), Parameters(2)) && !same(Parameters(2), Parameters(2; reversed=[1]))
    a, b, c = [Flange.matrix_handle(matrix, 0, C_NULL) for matrix in (PHI, PHI, -PHI)]
    @test scalar(Bool, LibFlange.flange_matrix_equals, a, b) && !scalar(Bool, LibFlange.flange_matrix_equals, a, c)
end

@testset "documents" begin
    mktemp() do path, _
        write_file(path, paper_presentation())
        document = create(LibFlange.flange_document, LibFlange.flange_document_read, path, C_NULL)
        @test scalar(Int32, LibFlange.flange_document_format, document) == LibFlange.FLANGE_FORMAT_FLANGE
        @test scalar(Int32, LibFlange.flange_document_content, document) == LibFlange.FLANGE_CONTENT_PRESENTATION
        @test scalar(UInt64, LibFlange.flange_document_field, document) == 0
        @test Flange.text(LibFlange.flange_document_notes, document) == ""
        K = FreeComplex(create(LibFlange.flange_complex, LibFlange.flange_complex_read, path, C_NULL), 0)
        @test betti_numbers(resolve(K)) == [2, 4, 2]
    end
end

@testset "the tests so far have called every function of the header" begin
    GC.gc() # Some kinds of handle are freed only by their finalizers.
    @test haskey(LibFlange.ADDRESSES, :flange_resolve)
    called = Set(String(name) for (name, address) in LibFlange.ADDRESSES if address[] != C_NULL)
    # A description is asked as a module, and the window of one module is the common one of a list.
    of_module(name) = replace(name, r"_(presentation|resolution)_" => "_module_")
    unneeded = "flange_" .* [
        "filtration_function_rips", "filtration_function_rips_knn", "filtration_function_rips_gauss", "module_window",
        "parameters_copy", "matrix_copy", "coarsening_copy", "matrix_size_in_bytes",
    ]
    is_reached(name) = name in called || of_module(name) in called || name in unneeded
    @test filter(!is_reached, String.(keys(LibFlange.ADDRESSES))) == []
end
