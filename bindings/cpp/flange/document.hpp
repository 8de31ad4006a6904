// Reading files.

#ifndef FLANGE_DOCUMENT_HPP
#define FLANGE_DOCUMENT_HPP

#include "decomposition.hpp"
#include "filtration.hpp"
#include "notes.hpp"

namespace flange {

enum class Content : flange_content {
    complex = FLANGE_CONTENT_COMPLEX,
    presentation = FLANGE_CONTENT_PRESENTATION,
    injective = FLANGE_CONTENT_INJECTIVE,
    filtration = FLANGE_CONTENT_FILTRATION,
};

/// A file of any format that was read.
class Document : public detail::Object<flange_document, flange_document_free, flange_document_copy> {
public:
    using Object::Object;
    static Document read(const std::string& path, const Options& options = {}) {
        return detail::make<Document>(detail::with(options, flange_document_read, detail::c_string(path)));
    }
    /// Reads a file's content from memory. Errors call it `name`.
    static Document parse(std::string_view bytes, const std::string& name = "memory", const Options& options = {}) {
        const char* called = detail::c_string(name);
        return detail::make<Document>(detail::with(options, flange_document_parse, bytes.data(), bytes.size(), called));
    }

    Format format() const { return Format{detail::value<flange_format>(flange_document_format, get())}; }
    Content content() const { return Content{detail::value<flange_content>(flange_document_content, get())}; }
    /// The degree of the module that the file stands for.
    std::size_t degree() const { return detail::value<std::size_t>(flange_document_degree, get()); }
    Parameters parameters() const { return detail::make<Parameters>(flange_document_parameters, get()); }
    /// A whole copy, which every later version reads.
    std::string to_bytes(const Options& options = {}) const {
        return detail::text(detail::with(options, flange_document_to_bytes, get()));
    }
    static Document from_bytes(std::string_view bytes, const Options& options = {}) {
        return detail::make<Document>(detail::with(options, flange_document_from_bytes, bytes.data(), bytes.size()));
    }
    std::size_t size_in_bytes() const { return detail::value<std::size_t>(flange_document_size_in_bytes, get()); }
    Field field() const { return Field{detail::value<std::uint64_t>(flange_document_field, get())}; }

    /// What was assumed in reading.
    std::vector<Note> reading_notes() const { return detail::notes(flange_document_reading_notes, get()); }
    /// The same, to show to the user.
    std::vector<std::string> notes() const {
        std::vector<std::string> lines;
        for (const Note& note : reading_notes()) lines.push_back(note.to_string());
        return lines;
    }
    /// What may surprise about the homology in a degree. It costs nothing after that has been computed.
    std::vector<Note> degree_notes(std::size_t in, const Options& options = {}) const {
        return detail::notes(detail::with(options, flange_document_degree_notes, get(), in));
    }

    /// These throw unless `content()` says that the document holds one. A complex counts as a filtration, and
    /// RIVET's points are built as far as the homology in a degree needs.
    Filtration filtration(std::optional<std::size_t> in = std::nullopt, const Options& options = {}) const {
        return detail::make<Filtration>(
            detail::with(options, flange_document_filtration, get(), in.value_or(degree())));
    }
    Complex complex() const { return detail::make<Complex>(flange_document_complex, get()); }
    Presentation presentation() const { return detail::make<Presentation>(flange_document_presentation, get()); }
    InjectiveComplex injective() const { return detail::make<InjectiveComplex>(flange_document_injective, get()); }

    /// These compute what the document lacks, in its own degree unless one is given.
    Module module(std::optional<std::size_t> in = std::nullopt, const Options& options = {}) const {
        return detail::make<Module>(detail::with(options, flange_document_module, get(), in.value_or(degree())));
    }
    Resolution resolve(std::optional<std::size_t> in = std::nullopt, const Options& options = {}) const {
        return detail::make<Resolution>(detail::with(options, flange_document_resolve, get(), in.value_or(degree())));
    }
    Presentation present(std::optional<std::size_t> in = std::nullopt, const Options& options = {}) const {
        return detail::make<Presentation>(detail::with(options, flange_document_present, get(), in.value_or(degree())));
    }
    Presentation present_sparse(std::optional<std::size_t> in = std::nullopt, const Options& options = {}) const {
        return detail::make<Presentation>(
            detail::with(options, flange_document_present_sparse, get(), in.value_or(degree())));
    }
    Decomposition decompose(std::optional<std::size_t> in = std::nullopt, const Options& options = {}) const {
        return detail::make<Decomposition>(
            detail::with(options, flange_document_decompose, get(), in.value_or(degree())));
    }
    Complex to_complex(std::optional<std::size_t> in = std::nullopt, const Options& options = {}) const {
        return detail::make<Complex>(detail::with(options, flange_document_to_complex, get(), in.value_or(degree())));
    }
    Cycles cycles(std::optional<std::size_t> in = std::nullopt, const Options& options = {}) const {
        return detail::cycles(parameters(),
                              detail::with(options, flange_document_cycles, get(), in.value_or(degree())));
    }
    [[nodiscard]] Document coarsen(const Coarsening& grid, const Options& options = {}) const {
        return detail::make<Document>(detail::with(options, flange_document_coarsen, get(), grid.get()));
    }
};

}  // namespace flange

#endif  // FLANGE_DOCUMENT_HPP
