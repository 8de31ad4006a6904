// Reading files.

#ifndef FLANGE_DOCUMENT_HPP
#define FLANGE_DOCUMENT_HPP

#include <cstring>

#include "resolution.hpp"

namespace flange {

enum class Content : flange_content {
    complex = FLANGE_CONTENT_COMPLEX,
    presentation = FLANGE_CONTENT_PRESENTATION,
    injective = FLANGE_CONTENT_INJECTIVE,
};

/// A file of any format that was read.
class Document : public detail::Handle<flange_document, flange_document_free> {
public:
    using Handle::Handle;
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
    /// What was assumed in reading, to show to the user.
    std::vector<std::string> notes() const { return detail::split(detail::text(flange_document_notes, get()), '\n'); }

    /// These three throw unless `content()` says that the document holds one.
    Complex complex() const { return detail::make<Complex>(flange_document_complex, get()); }
    Presentation presentation() const { return detail::make<Presentation>(flange_document_presentation, get()); }
    InjectiveComplex injective() const { return detail::make<InjectiveComplex>(flange_document_injective, get()); }

    /// These two compute what the document lacks, in its own degree unless one is given.
    Resolution resolve(std::optional<std::size_t> in = std::nullopt, const Options& options = {}) const {
        return detail::make<Resolution>(detail::with(options, flange_document_resolve, get(), in.value_or(degree())));
    }
    Presentation present(std::optional<std::size_t> in = std::nullopt, const Options& options = {}) const {
        return detail::make<Presentation>(detail::with(options, flange_document_present, get(), in.value_or(degree())));
    }
};

/// Reads a file of rank queries, 2n numbers a line, as `Presentation::ranks` takes them.
inline std::vector<double> read_queries(const std::string& path, const Parameters& on, const Options& options = {}) {
    const auto bytes = detail::text(detail::with(options, flange_read_queries, detail::c_string(path), on.get()));
    std::vector<double> queries(bytes.size() / sizeof(double));
    if (!queries.empty()) std::memcpy(queries.data(), bytes.data(), bytes.size());
    return queries;
}

/// Reads one coordinate as files spell it, whatever the locale.
inline double parse_coordinate(const std::string& text) {
    return detail::value<double>(flange_parse_coordinate, detail::c_string(text));
}

}  // namespace flange

#endif  // FLANGE_DOCUMENT_HPP
